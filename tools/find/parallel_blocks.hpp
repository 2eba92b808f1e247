// Threads that search the blocks of one file ahead of the output.
//
// A block owns the matches that are anchored in it, so the blocks' matches, joined, are in a lone
// search's order. A scout promises nothing: it may give up part way, or guess wrongly where an
// earlier match left off. Its result says what it assumed and how far it got, and the caller
// searches the rest.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "ordered_pool.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What a scout found in one block. A search's place is the offset at or after which the matches
/// still to come are anchored.
struct BlockResult {
    Range block;
    Range covered;  ///< It takes a search from the first place, and no other, to the second.
    std::uint64_t count = 0;
    std::vector<Match> matches;  ///< Empty for Query::count_only.
};

class ParallelBlocks {
public:
    /// One thread searches this much in about the time that it takes to start and join a few.
    static constexpr std::uint64_t min_parallel_bytes = 4 << 20;

    /// Whether so many bytes repay the start of threads.
    static bool are_worthwhile(std::uint64_t bytes, const Automaton& automaton) noexcept;

    /// Surveys `part` of `input`, with up to `threads` threads, of which the caller is one.
    ParallelBlocks(const Automaton& automaton, const Query& query, Input& input, Range part,
                   unsigned threads);

    /// The next block's result, valid until the next call; null after the last.
    const BlockResult* next(ReadBuffer& buffer) { return pool_.next(buffer); }

private:
    bool plan(BlockResult& result);
    void perform(BlockResult& result, ReadBuffer& buffer, const std::atomic<bool>& cancelled);
    void adapt_block_size(const BlockResult& result) noexcept;

    const Automaton& automaton_;
    const Query& query_;
    Input& input_;
    const Range part_;
    std::uint64_t next_begin_;  ///< Where the next block begins.
    std::atomic<std::uint32_t> block_bytes_;
    OrderedPool<BlockResult> pool_;
};

}  // namespace kmpdfa::tools
