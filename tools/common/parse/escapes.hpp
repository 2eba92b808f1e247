#pragma once

#include <string>
#include <string_view>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

/// `text` with C's escapes turned into bytes: `\a \b \e \f \n \r \t \v \\ \' \" \?`, `\x` and
/// exactly two hex digits, or one to three octal digits. Throws ParseError for any other.
std::string parse_escapes(std::string_view text);

}  // namespace kmpdfa::tools
