#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

/// The bytes that `text` spells: `b562`, `B5 62`, `0xB5,0x62`, `b5:62` or `\xB5\x62`.
/// Throws ParseError.
std::string parse_hex(std::string_view text);

/// The byte that the first two characters of `text` spell, if both are hex digits.
std::optional<char> leading_hex_byte(std::string_view text) noexcept;

}  // namespace kmpdfa::tools
