// How far back a table's state can reach. A search that compares has no state, but a stream must
// end each chunk in the plain walk's. That state depends on at most a longest pattern's worth of
// text, and these two tests show that it nearly always depends on far less.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "builder/table.hpp"
#include "scan/gram_hash.hpp"
#include "store/ready.hpp"

namespace kmpdfa::detail {

class Lookback {
public:
    Lookback() = default;
    explicit Lookback(const Table& table);
    Lookback(const Table& table, ReadyReader& in);

    void save(ReadyWriter& out) const;

    /// Where a walk may begin, at `floor` or later, and still find every partial match that reaches
    /// to `end`. A literal's partial match cannot cover a gram that no literal has, and a class
    /// pattern's is no longer than that pattern.
    std::size_t earliest_start(const std::uint8_t* text, std::size_t floor,
                               std::size_t end) const noexcept {
        floor = std::max(floor, end - std::min(end, longest_));
        const std::size_t for_class_patterns = end - std::min(end, longest_class_pattern_);
        if (grams_.empty() || for_class_patterns <= floor) return floor;
        for (; end >= floor + GramSet::gram_bytes; end -= GramSet::gram_bytes / 2) {
            const std::size_t gram = end - GramSet::gram_bytes;
            if (!grams_.may_hold(text + gram)) return std::min(gram + 1, for_class_patterns);
        }
        return floor;
    }

    /// Whether the accepting `state` of a set of literals stands within a longer prefix. If it does
    /// not, it is the walk's state wherever its prefix ends.
    bool is_inside_another(State state) const noexcept {
        const State index = state - first_accepting_;
        return (is_inside_[index / 64] >> index % 64 & 1) != 0;
    }

private:
    std::size_t longest_ = 0;
    std::size_t longest_class_pattern_ = 0;
    State first_accepting_ = 0;
    GramSet grams_;  ///< Of all the literals. It is empty where it would save no steps.
    Array<std::uint64_t> is_inside_;  ///< A bit for each accepting state.
};

}  // namespace kmpdfa::detail
