// Checking and folding patterns before they are compiled.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

namespace kmpdfa::detail {

/// Throws Error if so many bytes, or so many bytes of choices, are past the limit. `subject` opens
/// the message.
void check_size(const char* subject, std::uint64_t bytes, std::uint64_t choice_bytes);

/// Throws Error if a lone pattern is empty or too long.
void check_pattern(Bytes pattern);

std::string folded(std::string_view bytes);

}  // namespace kmpdfa::detail
