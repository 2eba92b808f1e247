// The two tests of one tier of a set's patterns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "scan/gram_hash.hpp"
#include "scan/set/nibbles.hpp"
#include "scan/set/strides.hpp"
#include "scan/set/tier_shapes.hpp"

namespace kmpdfa::detail {

/// The most starts that are tested at once: a bit in one word for each block of them.
inline constexpr std::size_t max_span = block_bytes * block_bytes;

/// Offsets in a span, with room for a few that are written and not kept.
struct Starts {
    static constexpr std::size_t slack = 4;

    std::size_t count;
    std::uint16_t offsets[max_span + slack];
};

class Tier {
public:
    /// `nibble_sieve` may be null unless the shape has nibbles.
    Tier(const Openings& openings, const TierShape& shape, NibbleSieve nibble_sieve);

    /// Lists the candidates among `size` starts, from a block to max_span of them, and returns the
    /// number of suspects. It reads a head, and a word at least, from the last start.
    std::size_t sift(const std::uint8_t* text, std::size_t size, Starts& starts) const noexcept;

private:
    std::size_t sieve(const std::uint8_t* text, std::size_t block_count,
                      Candidates* found) const noexcept;
    void list_suspects(const std::uint8_t* text, std::size_t size, Starts& starts) const noexcept;

    std::optional<Strides> strides_;
    Nibbles nibbles_;  ///< Where there are no strides.
    NibbleSieve sieve_by_nibbles_;
    GramHash head_hash_;
    std::vector<std::uint32_t> heads_;  ///< A bit for each hash.
};

}  // namespace kmpdfa::detail
