// How far back a table's state can reach. A search that compares has no state, but a stream must
// end each chunk in the plain walk's. That state depends on at most a longest pattern's worth of
// text, and these two tests show that it nearly always depends on far less.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "build/table.hpp"
#include "scan/gram_hash.hpp"

namespace kmpdfa::detail {

class Lookback {
public:
    Lookback() = default;
    explicit Lookback(const Table& table);

    /// An offset from `floor` to `end`, such that no text from between `floor` and it up to `end`
    /// is a prefix of a pattern. A prefix cannot cover a gram that no pattern has.
    std::size_t earliest_start(const std::uint8_t* text, std::size_t floor,
                               std::size_t end) const noexcept {
        floor = std::max(floor, end - std::min(end, longest_));
        if (grams_.empty()) return floor;
        for (; end >= floor + GramSet::gram_bytes; end -= GramSet::gram_bytes / 2) {
            const std::size_t gram = end - GramSet::gram_bytes;
            if (!grams_.may_hold(text + gram)) return gram + 1;
        }
        return floor;
    }

    /// Whether the accepting `state` of a set of literals stands within a longer prefix. If it does
    /// not, it is the walk's state wherever its prefix ends.
    bool is_inside_another(State state) const noexcept {
        return is_inside_[state - first_accepting_];
    }

private:
    std::size_t longest_ = 0;
    State first_accepting_ = 0;
    GramSet grams_;  ///< Of all the patterns, if they are literals and some are long.
    std::vector<bool> is_inside_;
};

}  // namespace kmpdfa::detail
