// Counts, sizes and ranges on the command line.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

inline constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

/// The two numbers of `A:B`. Whether `end` itself is inside is for the option to say.
struct Range {
    std::uint64_t begin = 0;
    std::uint64_t end = unbounded;

    friend bool operator==(const Range&, const Range&) = default;
};

/// Decimal, or hex after `0x`. A suffix `K`, `M`, `G` or `T` (also `KiB` and so on) multiplies by a
/// power of 1024. Throws ParseError.
std::uint64_t parse_number(std::string_view text);

/// `A:B`, where either may be left out. Throws ParseError, also if B is less than A.
Range parse_range(std::string_view text);

}  // namespace kmpdfa::tools
