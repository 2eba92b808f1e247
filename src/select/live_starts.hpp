// The earliest offset at which an unfinished occurrence may still begin.
//
// A start is *alive* while the text from it is a prefix of a pattern. A table's state stands for
// all the live starts. Its depth is the distance back to the earliest, and its restart state stands
// for the others. With the patterns `abcd` and `bce`, after the text `abc`:
//
//     state `abc`    the starts 0 and 1 are alive, and earliest() is 0
//     state `bc`     after drop_earliest(): only 1 is left
//     state 0        after another: none is left, and earliest() is 3
//
// The engine's state keeps every live start, also those that a rule has no use for. So this is a
// walk of its own, from which they can be dropped. It moves only when it is asked, and never back
// within a chunk, so it takes at most one step for each byte. Each drop undoes one of those steps.
//
// Layout::pieces has no states, and answers with the longest pattern's length instead.
#pragma once

#include <algorithm>
#include <cstdint>

#include "builder/table.hpp"
#include "confirm/lookback.hpp"
#include "select/hits.hpp"
#include "select/text.hpp"

namespace kmpdfa::detail {

class LiveStarts {
public:
    explicit LiveStarts(const Table& table) noexcept : table_(table) {}

    Place place() const noexcept { return place_; }
    bool empty() const noexcept { return place_.state == 0; }

    /// The earliest live start, or the current offset if there is none.
    std::uint64_t earliest() const noexcept { return earliest_at(place_); }

    /// The same, at any place that a walk has been in.
    std::uint64_t earliest_at(Place place) const noexcept {
        if (table_.has_states()) return place.at - table_.depth(place.state);
        // At a hit, an occurrence that ends right here may still be unreported.
        const std::uint64_t reach = table_.longest - (place.state == 0 ? 1 : 0);
        return place.at - std::min(place.at, reach);
    }

    void go_to(Place place) noexcept { place_ = place; }

    /// Moves forward to where the engine was in `place`. Starts that were dropped stay dropped.
    void advance(Place place, const Text& text) noexcept {
        if (!table_.has_states() || place_.at <= earliest_at(place)) place_ = place;
        walk_to(place.at, text);
    }

    /// The same where the engine's state is not known. The walk must be within the text's chunk.
    void advance_without_state(std::uint64_t at, const Text& text,
                               const Lookback& lookback) noexcept {
        const std::uint64_t start =
            text.base +
            lookback.earliest_start(text.chunk.data(), text.in_chunk(place_.at), text.in_chunk(at));
        if (place_.at < start) place_ = {start, 0};
        walk_to(at, text);
    }

    void drop_earliest() noexcept { place_.state = table_.restart(place_.state); }

private:
    void walk_to(std::uint64_t at, const Text& text) noexcept {
        for (; place_.at < at; ++place_.at)
            place_.state = table_.next(place_.state, text[place_.at]);
    }

    const Table& table_;
    Place place_;
};

}  // namespace kmpdfa::detail
