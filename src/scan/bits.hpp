// Sets of positions in a block of text, one bit each.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace kmpdfa::detail {

using Bits = std::uint64_t;

inline constexpr std::size_t block_bytes = 64;

/// The starts in the block at `base` that a filter lets pass.
struct Candidates {
    std::size_t base;
    Bits starts;
};

/// The first `count` positions, where `count` is from 1 to block_bytes. This avoids a constant of
/// all ones. GCC would make that in a mask register, with an instruction that waits for the
/// register's last value, and so for the previous search.
constexpr Bits first_bits(std::size_t count) noexcept {
    return (Bits{2} << (count - 1)) - 1;
}

/// Those of `bits`, for a block at `base`, that are at `floor` or past it.
constexpr Bits bits_from(Bits bits, std::size_t base, std::size_t floor) noexcept {
    if (floor <= base) return bits;
    return floor - base < block_bytes ? bits & (~Bits{0} << (floor - base)) : 0;
}

constexpr std::size_t first_bit(Bits bits) noexcept {
    return static_cast<std::size_t>(std::countr_zero(bits));
}

constexpr std::size_t last_bit(Bits bits) noexcept {
    return block_bytes - 1 - static_cast<std::size_t>(std::countl_zero(bits));
}

}  // namespace kmpdfa::detail
