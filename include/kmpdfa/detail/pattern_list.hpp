#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa::detail {

/// Patterns gathered end to end. Each is checked as it comes, so an endless range is refused too.
struct PatternList {
    std::string bytes;
    std::vector<std::uint32_t> starts;  ///< One more than there are patterns, once there is any.

    /// Throws Error for an empty pattern, or past max_pattern_bytes.
    KMPDFA_API void add(Bytes pattern);
};

}  // namespace kmpdfa::detail
