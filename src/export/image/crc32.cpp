// The checksum is the remainder of a long division by a polynomial. Any multiple of that polynomial
// may be subtracted first, and one multiple has only five terms:
//
//     x^300 + x^155 + x^117 + x^89 + 1
//
// Squaring such a polynomial doubles its exponents, so it is still a multiple where x stands for 64
// bits. A word of the input can therefore be cleared by XORing it into the words that lie 145, 183,
// 211 and 300 further on. That takes no table, and compilers do it with vectors. Only the last 300
// words are then left to divide.
#include "export/image/crc32.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

namespace kmpdfa::image {
namespace {

constexpr std::uint32_t reflected_polynomial = 0xEDB88320;

/// The remainder of each byte's division by the polynomial.
constexpr auto remainders = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) * reflected_polynomial);
        table[byte] = crc;
    }
    return table;
}();

std::uint32_t divide(std::uint32_t remainder, Bytes bytes) noexcept {
    for (const std::uint8_t byte : bytes) {
        remainder = (remainder >> 8) ^ remainders[(remainder ^ byte) & 0xFF];
    }
    return remainder;
}

/// How many bytes further on a cleared byte is XORed in.
constexpr std::array<std::size_t, 4> lags{8 * 145, 8 * 183, 8 * 211, 8 * 300};
constexpr std::size_t reach = lags.back();

// A block of this size, and the `reach` bytes before it, fit the first-level cache.
constexpr std::size_t cleared_at_once = 16 << 10;

/// The same as divide(), for more than `reach` + 4 bytes.
std::uint32_t divide_by_clearing(std::uint32_t remainder, Bytes bytes) noexcept {
    // `block` gets the value that each byte has at the moment that it is cleared. The values of the
    // previous `reach` bytes lie just before it.
    std::uint8_t room[reach + cleared_at_once] = {};
    std::uint8_t* const block = room + reach;
    const std::uint8_t* at = bytes.data();
    for (std::size_t left = bytes.size() - reach; left > 0;) {
        const std::size_t size = std::min(left, cleared_at_once);
        std::memcpy(block, at, size);
        // The remainder so far is part of the first four bytes.
        for (std::size_t i = 0; remainder != 0; ++i, remainder >>= 8) {
            block[i] ^= static_cast<std::uint8_t>(remainder);
        }
        for (std::size_t i = reach; i < reach + size; ++i) {
            room[i] ^= static_cast<std::uint8_t>(room[i - lags[0]] ^ room[i - lags[1]] ^
                                                 room[i - lags[2]] ^ room[i - lags[3]]);
        }
        std::memmove(room, room + size, reach);
        at += size;
        left -= size;
    }

    std::memcpy(block, at, reach);
    for (const std::size_t lag : lags) {
        for (std::size_t i = 0; i < lag; ++i) block[i] ^= room[reach + i - lag];
    }
    return divide(0, {block, reach});
}

}  // namespace

std::uint32_t crc32(Bytes bytes, std::uint32_t so_far) noexcept {
    return ~(bytes.size() < 2 * reach ? divide(~so_far, bytes)
                                      : divide_by_clearing(~so_far, bytes));
}

}  // namespace kmpdfa::image
