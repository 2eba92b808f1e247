#pragma once

#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

namespace kmpdfa::detail {

inline constexpr char32_t high_surrogates = 0xD800;
inline constexpr char32_t low_surrogates = 0xDC00;
inline constexpr char32_t first_paired_code = 0x10000;
inline constexpr char32_t last_code = 0x10FFFF;

struct Utf8Character {
    char32_t code = 0;
    std::size_t length = 0;  ///< In bytes; 0 if there is no character.
};

constexpr bool is_surrogate(char32_t code) noexcept {
    return code >> 11 == high_surrogates >> 11;
}

constexpr std::size_t utf8_length(char32_t code) noexcept {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < first_paired_code ? 3 : 4;
}

/// The character that opens `text`. Overlong forms and surrogates are not characters.
constexpr Utf8Character decode_utf8(std::string_view text) noexcept {
    if (text.empty()) return {};
    const auto lead = static_cast<unsigned char>(text[0]);
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length == 0) return {lead, 1};
    if (length == 1 || length > 4 || length > text.size()) return {};

    char32_t code = lead & 0x7FU >> length;
    for (const char next : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(next);
        if (std::countl_one(byte) != 1) return {};
        code = code << 6 | (byte & 0x3FU);
    }
    if (utf8_length(code) != length || code > last_code || is_surrogate(code)) return {};
    return {code, length};
}

constexpr bool is_utf8(std::string_view text) noexcept {
    while (const std::size_t length = decode_utf8(text).length) text.remove_prefix(length);
    return text.empty();
}

inline void append_utf8(std::string& text, char32_t code) {
    const std::size_t length = utf8_length(code);
    std::size_t shift = 6 * (length - 1);
    const char32_t lead = length == 1 ? 0 : 0xFF00U >> length;
    text += static_cast<char>(lead | code >> shift);
    while (shift != 0) {
        shift -= 6;
        text += static_cast<char>(0x80 | (code >> shift & 0x3F));
    }
}

}  // namespace kmpdfa::detail
