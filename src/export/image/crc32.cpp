// Eight bytes a round: each is looked up apart, so no load waits on another.
#include "export/image/crc32.hpp"

#include <array>
#include <cstddef>

namespace kmpdfa::image {
namespace {

constexpr std::uint32_t reflected_polynomial = 0xEDB88320;
constexpr std::size_t round_bytes = 8;

/// remainders[zeros][byte] is what `byte` leaves when that many zero bytes follow it.
constexpr auto remainders = [] {
    std::array<std::array<std::uint32_t, 256>, round_bytes> table{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
        std::uint32_t crc = byte;
        for (auto& column : table) {
            for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1) ^ ((crc & 1) * reflected_polynomial);
            column[byte] = crc;
        }
    }
    return table;
}();

}  // namespace

std::uint32_t crc32(Bytes bytes) noexcept {
    std::uint32_t crc = UINT32_MAX;
    const std::uint8_t* at = bytes.begin();
    for (std::size_t rounds = bytes.size() / round_bytes; rounds > 0; --rounds) {
        std::uint32_t carried = crc;
        crc = 0;
        for (std::size_t zeros = round_bytes; zeros-- > 0; carried >>= 8) {
            crc ^= remainders[zeros][(carried ^ *at++) & 0xFF];
        }
    }
    while (at != bytes.end()) crc = (crc >> 8) ^ remainders[0][(crc ^ *at++) & 0xFF];
    return ~crc;
}

}  // namespace kmpdfa::image
