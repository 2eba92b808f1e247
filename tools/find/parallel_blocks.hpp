// Threads that search the blocks of one file ahead of the output.
//
// A match belongs to the block that holds its anchor (see Query::anchor). So the matches of the
// blocks, one after another, are in the same order as those of a search by one thread.
//
// A worker may give up part way. It may also be wrong about where the last match of the previous
// block ends, since it sees only a few bytes of that block. So its result says where it assumed the
// search to stand, and how far it got. The caller checks the first, and searches what is left.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "ordered_pool.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What a worker found in one block.
struct BlockResult {
    Range block;

    /// The result is valid only for a search whose position is exactly `covered.begin`, and takes
    /// it to `covered.end`. All matches anchored before a search's *position* are dealt with.
    Range covered;

    std::uint64_t count = 0;
    std::vector<Match> matches;  ///< Empty for Query::count_only.
};

class ParallelBlocks {
public:
    /// One thread searches this much in about the time that it takes to start and join a few.
    static constexpr std::uint64_t min_parallel_bytes = 4 << 20;

    /// Whether a search of this many bytes gains more from threads than it costs to start them.
    static bool are_worthwhile(std::uint64_t bytes, const Automaton& automaton) noexcept;

    /// Searches `part` of `input`, with up to `threads` threads, of which the caller is one.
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
