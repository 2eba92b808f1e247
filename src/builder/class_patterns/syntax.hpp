// What the readers of hex and of IUPAC codes share.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace kmpdfa::detail {

/// The character that opens `text`, for a message: 'g', U+00A0 or byte 0xFF.
std::string name_of_character(std::string_view text);

/// Throws Error: "bad `syntax` at column `at` + 1: `cause`".
[[noreturn]] void refuse_syntax(std::string_view syntax, std::size_t at, const std::string& cause);

/// Each string that the positions spell in a row; the first is made of their first strings. Throws
/// Error past Pattern::max_strings.
std::vector<std::string> spell_out(const std::vector<std::vector<std::string>>& positions);

/// Upper-case digits, at least `least` of them.
std::string hex_digits(char32_t value, std::size_t least = 2);

}  // namespace kmpdfa::detail
