#include "parse/unicode.hpp"

#include <algorithm>

namespace kmpdfa::tools {
namespace {

using detail::high_surrogates;
using detail::low_surrogates;

bool is_among(char32_t surrogates, char32_t code) {
    return code >> 10 == surrogates >> 10;
}

char32_t unit_at(std::string_view text, std::size_t at, Encoding utf16) {
    const char32_t first = static_cast<unsigned char>(text[at]);
    const char32_t second = static_cast<unsigned char>(text[at + 1]);
    return utf16 == Encoding::utf16be ? first << 8 | second : second << 8 | first;
}

}  // namespace

bool is_ascii(std::string_view text) noexcept {
    return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

std::optional<Encoding> utf16_mark(std::string_view text) noexcept {
    if (text.starts_with("\xFF\xFE")) return Encoding::utf16le;
    if (text.starts_with("\xFE\xFF")) return Encoding::utf16be;
    return std::nullopt;
}

std::string utf8_to_utf16(std::string_view text, Encoding utf16) {
    return as_parser([&] { return std::string(Pattern::text(text, utf16).example()); });
}

std::string utf16_to_utf8(std::string_view text, Encoding utf16) {
    if (text.size() % 2 != 0) throw ParseError("not UTF-16: it has an odd number of bytes");
    std::string result;
    for (std::size_t at = 0; at < text.size(); at += 2) {
        char32_t code = unit_at(text, at, utf16);
        if (detail::is_surrogate(code)) {
            const char32_t low = at + 2 < text.size() ? unit_at(text, at + 2, utf16) : 0;
            if (!is_among(high_surrogates, code) || !is_among(low_surrogates, low)) {
                throw ParseError("not UTF-16: a lone surrogate at offset " + std::to_string(at));
            }
            code = detail::first_paired_code +
                   ((code - high_surrogates) << 10 | (low - low_surrogates));
            at += 2;
        }
        detail::append_utf8(result, code);
    }
    return result;
}

}  // namespace kmpdfa::tools
