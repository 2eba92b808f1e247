// Sorting a set's patterns into tiers by length, each with a filter of its own, so that a few short
// patterns cost the long ones nothing. A tier knows its patterns by their *heads*: as many first
// bytes as its shortest has.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "build/table.hpp"

namespace kmpdfa::detail {

/// A longer head would rule out little more, and leave more of each chunk's end to the table.
inline constexpr std::size_t max_head = 32;

struct TierShape {
    std::size_t head;
    std::size_t next_head;  ///< Of the tier after this one, or past max_head.
    std::size_t pattern_count;
    std::size_t gram;    ///< The bytes that the first test looks at...
    std::size_t stride;  ///< ...once in this many; or 0 if nibbles test every start.

    bool holds(std::size_t length) const noexcept {
        return length >= head && std::min(length, max_head) < next_head;
    }
};

/// The tiers that should be cheapest on text that resembles the patterns, by rising head.
std::vector<TierShape> choose_tiers(const Table& table, bool have_vectors);

}  // namespace kmpdfa::detail
