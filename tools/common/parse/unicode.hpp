// UTF-8 and UTF-16, as far as patterns, lists and messages need them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <kmpdfa/detail/utf8.hpp>
#include <kmpdfa/pattern.hpp>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

using detail::decode_utf8;
using detail::is_utf8;

bool is_ascii(std::string_view text) noexcept;

/// The UTF-16 that the mark at the start of `text` declares, if there is one.
std::optional<Encoding> utf16_mark(std::string_view text) noexcept;

/// These throw ParseError for text that is not in the encoding that they convert from.
std::string utf8_to_utf16(std::string_view text, Encoding utf16);
std::string utf16_to_utf8(std::string_view text, Encoding utf16);

}  // namespace kmpdfa::tools
