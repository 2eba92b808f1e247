// Checking and folding patterns before they are compiled.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

namespace kmpdfa::detail {

/// Throws Error if so many bytes, or so many bytes of choices, are past the limit. `subject` opens
/// the message.
void check_size(const char* subject, std::uint64_t bytes, std::uint64_t choice_bytes);

/// Throws Error if a lone pattern is empty or too long.
void check_pattern(Bytes pattern);

std::string folded(std::string_view bytes);

/// Patterns as an image or a snapshot holds them. The members are as in PatternList.
struct PatternArrays {
    std::string_view bytes;
    std::span<const std::uint32_t> starts;  ///< There are at least two.
    std::string_view choices;
};

/// Throws Error unless the patterns are within the limits, none is empty, and they fill `bytes`.
void check_patterns(const PatternArrays& patterns);

/// PatternList::choice_starts, for patterns that have passed check_patterns. Throws Error if the
/// choices are malformed.
std::vector<std::uint32_t> choice_starts_of(const PatternArrays& patterns);

/// A copy of the patterns, to compile. Throws as those two functions do.
PatternList checked_list(const PatternArrays& patterns);

}  // namespace kmpdfa::detail
