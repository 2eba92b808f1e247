// Sorting a set's pieces into *tiers* by length, each with a filter of its own, so that a few short
// pieces cost the long ones nothing. A tier knows its pieces by their *tails*: as many last bytes
// as its shortest piece has.
#pragma once

#include <cstddef>
#include <vector>

#include "scan/set/pieces.hpp"

namespace kmpdfa::detail {

/// The cycles to hash a gram and look it up, with AVX2. The benchmark's `sets` workloads chose it.
inline constexpr double gram_cost = 1.5;

struct TierShape {
    std::size_t tail;
    std::size_t next_tail;   ///< Of the tier after this one, or past max_piece_bytes.
    std::size_t gram;        ///< The bytes that the first test looks at...
    std::size_t stride;      ///< ...once in this many; or 0 if nibbles test every start.
    std::size_t gram_slots;  ///< The size of the strides' table, in entries...
    std::size_t tail_slots;  ///< ...and that of the second test's, in bits.
};

/// The tiers that should be cheapest on text that resembles the patterns, by rising tail.
std::vector<TierShape> choose_tiers(const Pieces& pieces, bool have_vectors);

}  // namespace kmpdfa::detail
