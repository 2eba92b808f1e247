// Bytes as visible text. Nothing here knows DOT or JSON: each writer escapes the result once more.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail::dot {

inline std::uint8_t value_of(char byte) {
    return static_cast<std::uint8_t>(byte);
}

/// One byte, in ASCII: `A`, `\n`, `\xE4`. A label's separators are quoted: `' '`, `','`, `'-'`.
std::string spell_byte(char byte);

/// Bytes in rising order, with runs of three or more as ranges: `A, a` or `\x00-@, B-\xFF`.
std::string spell_ranges(std::string_view bytes);

/// The same, or if that is shorter as a wildcard with exceptions: `any`, `not M`, `\x?D but M`.
std::string spell_class(std::string_view bytes);

/// Bytes in double quotes, with C's escapes. If they are UTF-8, its visible characters stand for
/// themselves. Past `max_characters` an ellipsis follows the closing quote.
std::string spell_text(std::string_view bytes, std::size_t max_characters = std::string::npos);

/// The same for a pattern in hex, such as `4D (30-39|5F)`, which is cut only between two bytes.
/// Any other text is cut as spell_text cuts it.
std::string spell_hex(std::string_view text, std::size_t max_characters);

/// A result of spell_text without its quotes. Its ellipsis stays.
std::string unquoted(std::string_view spelled);

/// `[4,10)`.
std::string spell_offsets(const Match& match);

/// How many monospaced columns a result of these functions takes, or somewhat more.
std::size_t columns_of(std::string_view spelled);

/// "1 match", "2 matches".
std::string counted(std::size_t count, std::string_view one, std::string_view many);

/// `value` with at most as many decimals as `scale` has zeros. It does not depend on the locale.
std::string number(double value, long long scale = 10);

/// Two upper-case digits a byte.
std::string hex_of(std::string_view bytes);

}  // namespace kmpdfa::detail::dot
