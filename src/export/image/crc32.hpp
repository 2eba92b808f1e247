#pragma once

#include <cstdint>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::image {

/// The CRC-32 of zlib, PNG and Ethernet. `so_far` is that of the bytes before these.
std::uint32_t crc32(Bytes bytes, std::uint32_t so_far = 0) noexcept;

}  // namespace kmpdfa::image
