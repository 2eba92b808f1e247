// UTF-8 and UTF-16, as far as patterns, lists and messages need them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

enum class ByteOrder { little, big };

struct Character {
    char32_t code = 0;
    std::size_t length = 0;  ///< In bytes; 0 if there is no character.
};

/// The character that opens `text`. Overlong forms and surrogates are not characters.
Character decode_utf8(std::string_view text) noexcept;

bool is_utf8(std::string_view text) noexcept;

/// The byte order that the mark at the start of `text` declares, if there is one.
std::optional<ByteOrder> utf16_mark(std::string_view text) noexcept;

/// "utf-16le" or "utf-16be".
std::string utf16_name(ByteOrder order);

/// These throw ParseError for text that is not in the encoding that they convert from.
std::string utf8_to_utf16(std::string_view text, ByteOrder order);
std::string utf16_to_utf8(std::string_view text, ByteOrder order);

}  // namespace kmpdfa::tools
