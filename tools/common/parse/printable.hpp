// Bytes as text that is safe on a terminal and stays on one line.
#pragma once

#include <string>
#include <string_view>

namespace kmpdfa::tools {

/// `bytes` with control characters, and bytes that are not UTF-8, as `\n`, `\r`, `\t` or `\xHH`.
std::string printable(std::string_view bytes);

/// The same in single quotes, and cut short if it is long: for messages.
std::string in_quotes(std::string_view bytes);

/// `message` with `'...'` in place of all that it quotes, and of a character that it names by its
/// number, as the library's errors do.
std::string without_quotations(std::string message);

/// Two lower-case digits a byte.
std::string to_hex(std::string_view bytes);

/// The UTF-8 character that opens `bytes`, or else its first byte.
std::string_view first_character(std::string_view bytes) noexcept;

}  // namespace kmpdfa::tools
