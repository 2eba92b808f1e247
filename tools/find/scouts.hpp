// Threads that search the blocks of one file ahead of the output.
//
// A block owns the matches that end in it, so the blocks' matches, joined, are in a lone search's
// order. A scout promises nothing: it may give up part way, or guess wrongly where an earlier match
// left off. Its survey says how far it got and what it assumed, and the caller searches the rest.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

/// What a scout found in one block.
struct Survey {
    Range block;
    std::uint64_t lead_in = 0;  ///< The survey holds only if this is the true Place::lead_in.
    Place reached;
    std::uint64_t count = 0;
    std::vector<Match> matches;  ///< Empty for Query::count_only.
};

class Scouts {
public:
    /// More would pass the bound on memory, since each has a ReadBuffer.
    static constexpr unsigned max_threads = 32;

    /// Whether so many bytes repay the start of threads.
    static bool pay_for(std::uint64_t bytes, const Automaton& automaton) noexcept;

    /// Surveys `span` of `input`, with up to `threads` threads, of which the caller is one.
    Scouts(const Automaton& automaton, const Query& query, Input& input, Range span,
           unsigned threads);
    Scouts(const Scouts&) = delete;
    ~Scouts();

    /// The next block's survey, valid until the next call; null after the last. The caller scouts
    /// too while it waits.
    const Survey* next(ReadBuffer& buffer);

private:
    struct Slot {
        Survey survey;
        bool ready = false;
    };

    [[nodiscard]] bool can_claim() const noexcept;
    void work(ReadBuffer& buffer);
    void take_block(std::unique_lock<std::mutex>& lock, ReadBuffer& buffer);
    void survey_block(Survey& survey, ReadBuffer& buffer) const;

    const Automaton& automaton_;
    const Query& query_;
    Input& input_;
    const Range span_;
    std::atomic<bool> dismissed_ = false;

    std::mutex mutex_;  ///< Guards what follows, but for the survey in a slot that is not ready.
    std::condition_variable slot_ready_;
    std::condition_variable slot_free_;
    std::vector<Slot> ring_;
    std::size_t claimed_ = 0;  ///< The number of blocks given to scouts...
    std::size_t handed_ = 0;   ///< ...returned by next()...
    std::size_t freed_ = 0;    ///< ...and finished with.
    std::uint64_t frontier_;   ///< Where the next block begins.
    std::uint64_t block_bytes_;

    std::vector<std::thread> threads_;
};

}  // namespace kmpdfa::tools
