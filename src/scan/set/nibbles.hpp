// A test for a few patterns, after Hyperscan's Teddy. Patterns are dealt into eight buckets, one
// bit each. For each of their first few bytes, two tables of 16 entries tell which buckets allow a
// given low and high nibble; a vector shuffle looks up a whole vector of text in such a table at
// once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "scan/bits.hpp"

namespace kmpdfa::detail {

struct Nibbles {
    /// More bytes cost more than the false candidates that they save.
    static constexpr std::size_t max_width = 4;

    /// With more patterns the buckets allow nearly any text.
    static constexpr std::size_t max_patterns = 48;

    static constexpr std::size_t bucket_count = 8;

    Nibbles() = default;

    /// `heads` are folded if case is ignored, and have one length: the width.
    Nibbles(std::vector<std::string_view> heads, bool ignore_case);

    std::size_t width = 0;  ///< The bytes tested.
    alignas(16) std::uint8_t low[max_width][16] = {};
    alignas(16) std::uint8_t high[max_width][16] = {};
};

/// Lists the blocks among the first `block_count` of `text` where some start passes, and returns
/// their number. It reads width - 1 bytes past the last, and needs room for them all.
using NibbleSieve = std::size_t (*)(const Nibbles&, const std::uint8_t* text,
                                    std::size_t block_count, Candidates* found) noexcept;

}  // namespace kmpdfa::detail
