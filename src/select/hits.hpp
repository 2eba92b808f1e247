// An engine's occurrences, in the order of their ends, as the Selector reads them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "scan/plan.hpp"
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
    explicit Hits(const Plan& plan) noexcept
        : plan_(plan), text_read_again_(plan.table.has_states() ? 0 : plan.table.longest) {}

    bool empty() const noexcept { return next_ == count_; }
    Place front() const noexcept { return {base_ + batch_[next_].end, batch_[next_].state}; }
    void pop() noexcept { ++next_; }

    /// How far the engine has searched. No hit in the batch lies past it.
    Place reached() const noexcept { return reached_; }

    /// Whether there is more to fetch from a text that ends at `end`. Layout::pieces may give
    /// several hits at one offset, and its state is not 0 while more may follow there.
    bool has_more(std::uint64_t end) const noexcept {
        return reached_.at < end || (reached_.state != 0 && !plan_.table.has_states());
    }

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

    /// The most hits in the next batch. A stop wastes the rest of a batch. So if the caller may
    /// stop, the capacity begins at one, and doubles after each batch that has a hit.
    std::size_t capacity() const noexcept { return capacity_; }
    void expect_stops(bool may_stop) noexcept { capacity_ = may_stop ? 1 : batch_size; }

    /// Whether the states are those that one step for each byte would reach. If not, a hit's state
    /// still has the right reports, but may be less deep, and the state at reached() means nothing.
    bool are_exact() const noexcept { return are_exact_; }
    void require_exact(bool exact) noexcept { are_exact_ = exact; }

    /// Fetches the next batch, which may be empty, from the text up to the offset `end`.
    void fetch(const Text& text, std::uint64_t end) noexcept {
        // The stream's history is searched where a hit waited for its next character, and where an
        // engine without states must read the text before the chunk.
        const bool is_in_past = text.past != nullptr && reached_.at < text.base + text_read_again_;
        const Bytes bytes = is_in_past ? text.past->view() : text.chunk;
        base_ = is_in_past ? text.past->base() : text.base;
        Scan scan{
            .text = bytes.data(),
            .size = static_cast<std::size_t>(std::min<std::uint64_t>(end - base_, bytes.size())),
            .at = static_cast<std::size_t>(reached_.at - base_),
            .state = reached_.state,
            .overlap = Overlap::yes,
            .more_follows = are_exact_ && plan_.table.has_states()};
        next_ = 0;
        count_ = plan_.advance(scan, scratch_, batch_, capacity_);
        reached_ = {base_ + scan.at, scan.state};
        if (count_ != 0) capacity_ = std::min(2 * capacity_, batch_size);
    }

private:
    const Plan& plan_;
    std::size_t text_read_again_;  ///< How far before an offset the engine may need the text.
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
