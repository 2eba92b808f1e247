// What a set's filter hands to the next stage.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "scan/set/pieces.hpp"

namespace kmpdfa::detail {

/// A *segment* is the text that the filter tests at once. Two lists of its candidates lie on the
/// stack, and a longer one would take a search past the 48 KiB that the manual allows it.
inline constexpr std::size_t max_segment_bytes = 3072;

/// A candidate: pieces of these lengths may end at this offset from the segment's origin.
struct PieceEnd {
    std::uint16_t offset;
    PieceLengths lengths;
};

/// The candidates of one segment, in order, and at most one for each offset.
struct PieceEnds {
    std::span<const PieceEnd> all() const noexcept { return {items, count}; }

    std::size_t count = 0;
    PieceEnd items[max_segment_bytes];
};

}  // namespace kmpdfa::detail
