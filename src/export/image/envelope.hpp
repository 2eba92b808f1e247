// What images and snapshots have in common: a magic, a format version, their own size, and a last
// word that is the CRC-32 of all before it. So both are refused in the same way.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include <kmpdfa/bytes.hpp>

#include "export/image/numbers.hpp"

namespace kmpdfa::image {

inline constexpr std::array<std::uint8_t, 4> magic{'K', 'D', 'F', 'A'};

/// Versions 1 and 2 are images.
inline constexpr std::uint16_t snapshot_version = 3;
inline constexpr std::uint16_t newest_version = 3;

/// The format version, or 0 if the bytes do not begin with the magic and a version.
std::uint16_t version_of(Bytes bytes) noexcept;

/// Each function throws Error, with the code that docs/format.md gives for the fault.
struct Envelope {
    Bytes bytes;
    const char* kind;  ///< What messages call the file: "image" or "snapshot".

    /// Checks the magic, that there are at least `least_bytes`, and that the version is known.
    void check_start(std::size_t least_bytes) const;

    /// Checks that the file is as long as its header states. `implied` is the size that the other
    /// counts in the header add up to, which tells a file that was cut from one that was altered.
    void check_size(std::uint64_t stated, std::uint64_t implied) const;

    void check_checksum() const;

    /// All that the checksum covers.
    Bytes contents() const noexcept { return {bytes.data(), bytes.size() - word_bytes}; }

    [[noreturn]] void refuse_invalid(const std::string& cause) const;
};

}  // namespace kmpdfa::image
