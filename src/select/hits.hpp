// The first thing that the rules need from a search: its occurrences, in the order of their ends.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <kmpdfa/detail/scan.hpp>

#include "select/text.hpp"

namespace kmpdfa::detail {

/// A search is in `state` at the offset `at`. A *hit* is a place where some occurrences end.
struct Place {
    std::uint64_t at = 0;
    State state = 0;
};

/// The engine's hits under Overlap::yes, fetched in batches and read one by one.
class Hits {
public:
    explicit Hits(const Machine& machine) noexcept : machine_(machine) {}

    bool empty() const noexcept { return next_ == count_; }
    Place front() const noexcept { return {base_ + batch_[next_].end, batch_[next_].state}; }
    void pop() noexcept { ++next_; }

    /// How far the engine has searched. No hit in the batch lies past it.
    Place reached() const noexcept { return reached_; }

    /// Drops the batch, and has the engine go on from `place`.
    void go_to(Place place) noexcept {
        reached_ = place;
        next_ = count_ = 0;
    }

    /// Makes a batch of the one hit at reached().
    void hold_reached() noexcept {
        base_ = reached_.at;
        batch_[0] = {0, reached_.state};
        next_ = 0;
        count_ = 1;
    }

    /// Drops what the engine has learned of the text.
    void forget_text() noexcept { scratch_.in_use = false; }

    /// The most hits in the next batch. A stop wastes the rest of a batch, so a caller that may
    /// stop begins with one, and earns more.
    std::size_t capacity() const noexcept { return capacity_; }
    void expect_stops(bool may_stop) noexcept { capacity_ = may_stop ? 1 : batch_size; }

    /// Whether states are the plain walk's. If not, a hit's state still reports the right patterns,
    /// but may be shallower, and the state at reached() means nothing.
    bool are_exact() const noexcept { return are_exact_; }
    void require_exact(bool exact) noexcept { are_exact_ = exact; }

    /// Fetches the next batch, which may be empty, from the text up to the offset `end`.
    void fetch(const Text& text, std::uint64_t end) noexcept {
        next_ = count_ = 0;
        if (reached_.at < text.base) {  // in a character that an earlier hit waited for
            reached_ = {reached_.at + 1, machine_.next(reached_.state, text[reached_.at])};
            if (machine_.reports.accepts(reached_.state)) hold_reached();
            return;
        }
        Scan scan{.text = text.chunk.data(),
                  .size = text.in_chunk(end),
                  .at = text.in_chunk(reached_.at),
                  .state = reached_.state,
                  .overlap = Overlap::yes,
                  .more_follows = are_exact_};
        base_ = text.base;
        count_ = machine_.advance(scan, scratch_, batch_, capacity_);
        reached_ = {text.base + scan.at, scan.state};
        if (count_ != 0) capacity_ = std::min(2 * capacity_, batch_size);
    }

private:
    const Machine& machine_;
    Place reached_;
    bool are_exact_ = true;
    std::size_t capacity_ = 0;
    std::size_t next_ = 0;
    std::size_t count_ = 0;
    std::uint64_t base_ = 0;  ///< The offset from which the batch's ends count.
    Scratch scratch_;
    Hit batch_[batch_size];
};

}  // namespace kmpdfa::detail
