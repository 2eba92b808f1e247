// Checking and folding patterns before they are compiled.
#pragma once

#include <string>
#include <string_view>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

namespace kmpdfa::detail {

/// Throws Error if a lone pattern is empty or too long.
void check_pattern(Bytes pattern);

std::string folded(std::string_view bytes);

}  // namespace kmpdfa::detail
