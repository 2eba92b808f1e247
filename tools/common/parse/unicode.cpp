#include "parse/unicode.hpp"

#include <bit>

namespace kmpdfa::tools {
namespace {

constexpr char32_t high_surrogates = 0xD800;
constexpr char32_t low_surrogates = 0xDC00;
constexpr char32_t first_paired = 0x10000;
constexpr char32_t last_code = 0x10FFFF;

bool is_among(char32_t surrogates, char32_t code) {
    return code >> 10 == surrogates >> 10;
}

bool is_surrogate(char32_t code) {
    return is_among(high_surrogates, code) || is_among(low_surrogates, code);
}

std::size_t utf8_length(char32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < first_paired ? 3 : 4;
}

void append_utf8(std::string& text, char32_t code) {
    const std::size_t length = utf8_length(code);
    std::size_t shift = 6 * (length - 1);
    const char32_t lead = length == 1 ? 0 : 0xFF00U >> length;
    text += static_cast<char>(lead | code >> shift);
    while (shift != 0) {
        shift -= 6;
        text += static_cast<char>(0x80 | (code >> shift & 0x3F));
    }
}

void append_unit(std::string& text, char32_t unit, ByteOrder order) {
    text += static_cast<char>(order == ByteOrder::big ? unit >> 8 : unit);
    text += static_cast<char>(order == ByteOrder::big ? unit : unit >> 8);
}

char32_t unit_at(std::string_view text, std::size_t at, ByteOrder order) {
    const char32_t first = static_cast<unsigned char>(text[at]);
    const char32_t second = static_cast<unsigned char>(text[at + 1]);
    return order == ByteOrder::big ? first << 8 | second : second << 8 | first;
}

}  // namespace

Character decode_utf8(std::string_view text) noexcept {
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

bool is_utf8(std::string_view text) noexcept {
    while (const std::size_t length = decode_utf8(text).length) text.remove_prefix(length);
    return text.empty();
}

std::optional<ByteOrder> utf16_mark(std::string_view text) noexcept {
    if (text.starts_with("\xFF\xFE")) return ByteOrder::little;
    if (text.starts_with("\xFE\xFF")) return ByteOrder::big;
    return std::nullopt;
}

std::string utf16_name(ByteOrder order) {
    return order == ByteOrder::big ? "utf-16be" : "utf-16le";
}

std::string utf8_to_utf16(std::string_view text, ByteOrder order) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const auto [code, length] = decode_utf8(text.substr(at));
        if (length == 0) throw ParseError("not UTF-8 at offset " + std::to_string(at));
        if (code < first_paired) {
            append_unit(result, code, order);
        } else {
            append_unit(result, high_surrogates + ((code - first_paired) >> 10), order);
            append_unit(result, low_surrogates + (code & 0x3FF), order);
        }
        at += length;
    }
    return result;
}

std::string utf16_to_utf8(std::string_view text, ByteOrder order) {
    if (text.size() % 2 != 0) throw ParseError("not UTF-16: it has an odd number of bytes");
    std::string result;
    for (std::size_t at = 0; at < text.size(); at += 2) {
        char32_t code = unit_at(text, at, order);
        if (is_surrogate(code)) {
            const char32_t low = at + 2 < text.size() ? unit_at(text, at + 2, order) : 0;
            if (!is_among(high_surrogates, code) || !is_among(low_surrogates, low)) {
                throw ParseError("not UTF-16: a lone surrogate at offset " + std::to_string(at));
            }
            code = first_paired + ((code - high_surrogates) << 10 | (low - low_surrogates));
            at += 2;
        }
        append_utf8(result, code);
    }
    return result;
}

}  // namespace kmpdfa::tools
