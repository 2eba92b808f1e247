// Threads that search the blocks of one file ahead of the output.
//
// A block owns the matches that are anchored in it, so the blocks' matches, joined, are in a lone
// search's order. A scout promises nothing: it may give up part way, or guess wrongly where an
// earlier match left off. Its survey says what it assumed and how far it got, and the caller
// searches the rest.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "crew.hpp"
#include "input.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What a scout found in one block. A search's place is the offset at or after which the matches
/// still to come are anchored.
struct Survey {
    Range block;
    Range places;  ///< It takes a search from the first place, and no other, to the second.
    std::uint64_t count = 0;
    std::vector<Match> matches;  ///< Empty for Query::count_only.
};

class Scouts {
public:
    /// One thread searches this much in about the time that it takes to start and join a few.
    static constexpr std::uint64_t min_shared_bytes = 4 << 20;

    /// Whether so many bytes repay the start of threads.
    static bool pay_for(std::uint64_t bytes, const Automaton& automaton) noexcept;

    /// Surveys `span` of `input`, with up to `threads` threads, of which the caller is one.
    Scouts(const Automaton& automaton, const Query& query, Input& input, Range span,
           unsigned threads);

    /// The next block's survey, valid until the next call; null after the last.
    const Survey* next(ReadBuffer& buffer) { return crew_.next(buffer); }

private:
    bool plan(Survey& survey);
    void perform(Survey& survey, ReadBuffer& buffer, const std::atomic<bool>& dismissed);
    void fit_blocks(const Survey& survey) noexcept;

    const Automaton& automaton_;
    const Query& query_;
    Input& input_;
    const Range span_;
    std::uint64_t frontier_;  ///< Where the next block begins.
    std::atomic<std::uint32_t> block_bytes_;
    Crew<Survey> crew_;
};

}  // namespace kmpdfa::tools
