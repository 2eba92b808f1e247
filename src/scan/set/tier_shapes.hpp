// Sorting a set's openings into tiers by length, each with a filter of its own, so that a few short
// patterns cost the long ones nothing. A tier knows its openings by their *heads*: as many first
// bytes as its shortest has.
#pragma once

#include <cstddef>
#include <vector>

#include "scan/set/openings.hpp"

namespace kmpdfa::detail {

struct TierShape {
    std::size_t head;
    std::size_t next_head;  ///< Of the tier after this one, or past max_opening.
    std::size_t opening_count;
    std::size_t gram;    ///< The bytes that the first test looks at...
    std::size_t stride;  ///< ...once in this many; or 0 if nibbles test every start.
};

/// The tiers that should be cheapest on text that resembles the patterns, by rising head.
std::vector<TierShape> choose_tiers(const Openings& openings, bool have_vectors);

}  // namespace kmpdfa::detail
