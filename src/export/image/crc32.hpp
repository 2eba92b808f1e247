#pragma once

#include <cstdint>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::image {

/// The CRC-32 of zlib, PNG and Ethernet.
std::uint32_t crc32(Bytes bytes) noexcept;

}  // namespace kmpdfa::image
