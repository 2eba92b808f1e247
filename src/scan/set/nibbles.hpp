// The filter of a small set, after Hyperscan's Teddy. Patterns are dealt into eight buckets, one
// bit each. For each of their first few bytes, two tables of 16 entries tell which buckets allow a
// given low and high nibble; a vector shuffle looks up a whole vector of text in such a table at
// once.
#pragma once

#include <cstddef>
#include <cstdint>

#include "build/table.hpp"

namespace kmpdfa::detail {

struct Nibbles {
    /// More bytes cost more than the false candidates that they save.
    static constexpr std::size_t max_width = 4;

    /// With more patterns the buckets allow nearly any text.
    static constexpr std::size_t max_patterns = 48;

    Nibbles() = default;
    explicit Nibbles(const Table& table);

    std::size_t width = 0;  ///< The bytes tested; no more than the shortest pattern has.
    alignas(16) std::uint8_t low[max_width][16] = {};
    alignas(16) std::uint8_t high[max_width][16] = {};
};

}  // namespace kmpdfa::detail
