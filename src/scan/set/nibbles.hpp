// A test for a few pieces, after Hyperscan's Teddy. Their tails are dealt into eight buckets, one
// bit each. For each of a few offsets in a tail, a table of 16 entries tells which buckets allow a
// given low nibble there. A vector shuffle looks up a whole vector of text in such a table at once.
// High nibbles cost more to isolate and tell less, so only a short tail has them tested too.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "scan/bits.hpp"
#include "scan/set/tier_shapes.hpp"
#include "store/ready.hpp"

namespace kmpdfa::detail {

struct Nibbles {
    /// The numbers of tested bytes for which a loop is compiled. Up to `max_whole` bytes are tested
    /// whole, and more than that only by their low nibbles.
    static constexpr std::array<std::size_t, 7> widths{1, 2, 3, 4, 5, 6, 8};
    static constexpr std::size_t max_whole = 3;
    static constexpr std::size_t max_width = widths.back();

    /// With more pieces the buckets allow nearly any text.
    static constexpr std::size_t max_pieces = 48;

    static constexpr std::size_t bucket_count = 8;

    Nibbles() = default;

    /// The tails have the shape's length. Of their offsets, it tests those whose bytes are rarest.
    Nibbles(const std::vector<std::string_view>& tails, const TierShape& shape,
            std::uint8_t free_bits);
    Nibbles(ReadyReader& in, const TierShape& shape);

    void save(ReadyWriter& out) const;

    std::size_t width = 0;  ///< The number of bytes that are tested.
    std::size_t offsets[max_width] = {};
    alignas(16) std::uint8_t low[max_width][16] = {};
    alignas(16) std::uint8_t high[max_whole][16] = {};
};

/// Tests the first `count` starts of `text`, each of which has room for a tail. Lists the blocks
/// where some start passes, and returns their number. `found` needs room for all the blocks.
using NibbleSieve = std::size_t (*)(const Nibbles&, const std::uint8_t* text, std::size_t count,
                                    Candidates* found) noexcept;

/// One instruction set's sieve for each of Nibbles::widths.
using NibbleSieves = NibbleSieve (*)(std::size_t width) noexcept;

}  // namespace kmpdfa::detail
