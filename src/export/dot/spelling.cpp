#include "spelling.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <kmpdfa/detail/utf8.hpp>

namespace kmpdfa::detail::dot {
namespace {

bool begins_as_utf8(std::string_view bytes, std::size_t characters) {
    for (; !bytes.empty() && characters > 0; --characters) {
        const std::size_t size = decode_utf8(bytes).length;
        if (size == 0) return false;
        bytes.remove_prefix(size);
    }
    return true;
}

/// Whether a character past ASCII leaves a mark of its own, and leaves its neighbours in order.
bool is_visible(char32_t code) {
    constexpr std::pair<char32_t, char32_t> unseen[] = {
        {0x0080, 0x00A0},     // controls, no-break space
        {0x00AD, 0x00AD},     // soft hyphen
        {0x034F, 0x034F},     // grapheme joiner
        {0x061C, 0x061C},     // Arabic letter mark
        {0x115F, 0x1160},     // Hangul fillers
        {0x1680, 0x1680},     // Ogham space
        {0x180B, 0x180F},     // Mongolian selectors
        {0x2000, 0x200F},     // spaces, joiners, direction marks
        {0x2028, 0x202F},     // line breaks, direction overrides
        {0x205F, 0x206F},     // invisible operators, direction isolates
        {0x3000, 0x3000},     // ideographic space
        {0x3164, 0x3164},     // Hangul filler
        {0xE000, 0xF8FF},     // private use
        {0xFDD0, 0xFDEF},     // noncharacters
        {0xFE00, 0xFE0F},     // variation selectors
        {0xFEFF, 0xFEFF},     // byte-order mark
        {0xFFF0, 0xFFFF},     // specials, two of which XML forbids
        {0xE0000, 0x10FFFF},  // tags, private use
    };
    return std::none_of(std::begin(unseen), std::end(unseen), [code](const auto& range) {
        return range.first <= code && code <= range.second;
    });
}

std::string escaped(char byte, char quote) {
    if (byte == '\t') return "\\t";
    if (byte == '\n') return "\\n";
    if (byte == '\r') return "\\r";
    if (byte == '\\' || byte == quote) return {'\\', byte};
    if (byte >= ' ' && byte <= '~') return {byte};
    return "\\x" + hex_of({&byte, 1});
}

/// Every `stride`th byte from `first` on that `bytes` lacks.
std::string missing_from(std::string_view bytes, unsigned first, unsigned stride) {
    std::string missing;
    for (unsigned value = first; value <= UINT8_MAX; value += stride) {
        const auto byte = static_cast<char>(value);
        if (bytes.find(byte) == bytes.npos) missing += byte;
    }
    return missing;
}

}  // namespace

std::string spell_byte(char byte) {
    if (byte == ' ' || byte == ',' || byte == '-') return {'\'', byte, '\''};
    return escaped(byte, '\'');
}

std::string spell_ranges(std::string_view bytes) {
    std::string label;
    while (!bytes.empty()) {
        std::size_t run = 1;
        while (run < bytes.size() && value_of(bytes[run]) == value_of(bytes[0]) + run) ++run;
        if (run == 2) run = 1;

        if (!label.empty()) label += ", ";
        label += spell_byte(bytes[0]);
        if (run > 1) label += '-' + spell_byte(bytes[run - 1]);
        bytes.remove_prefix(run);
    }
    return label;
}

std::string spell_class(std::string_view bytes) {
    constexpr unsigned digit_values = 16;
    std::string listed = spell_ranges(bytes);
    if (bytes.size() <= digit_values / 2) return listed;

    const unsigned digit = value_of(bytes[0]) % digit_values;
    const auto ends_alike = [digit](char byte) { return value_of(byte) % digit_values == digit; };
    if (std::ranges::all_of(bytes, ends_alike)) {
        const std::string missing = spell_ranges(missing_from(bytes, digit, digit_values));
        return "\\x?" + hex_of(bytes).substr(1, 1) + (missing.empty() ? "" : " but " + missing);
    }
    const std::string missing = spell_ranges(missing_from(bytes, 0, 1));
    const std::string negated = missing.empty() ? "any" : "not " + missing;
    return negated.size() < listed.size() ? negated : listed;
}

std::string spell_text(std::string_view bytes, std::size_t max_characters) {
    // Binary data holds stray sequences that happen to decode, and is better read as bytes.
    const bool decodes = begins_as_utf8(bytes, max_characters);
    std::string text = "\"";
    for (std::size_t count = 0; !bytes.empty() && count < max_characters; ++count) {
        const Utf8Character character = decodes ? decode_utf8(bytes) : Utf8Character{0, 1};
        const std::string_view own = bytes.substr(0, character.length);
        if (character.length > 1 && is_visible(character.code)) {
            text += own;
        } else {
            for (const char byte : own) text += escaped(byte, '"');
        }
        bytes.remove_prefix(character.length);
    }
    return text + (bytes.empty() ? "\"" : "\"…");
}

std::string spell_hex(std::string_view text, std::size_t max_characters) {
    if (text.size() <= max_characters) return spell_text(text);
    const std::size_t gap = text.find_last_of(" |", max_characters);
    const bool is_hex = text.find_first_not_of("0123456789ABCDEFabcdef?~()|-[] ") >= gap;
    return spell_text(text, gap != text.npos && is_hex ? gap : max_characters);
}

std::string unquoted(std::string_view spelled) {
    std::string text(spelled.substr(1));
    return text.erase(text.rfind('"'), 1);
}

std::string spell_offsets(const Match& match) {
    return '[' + std::to_string(match.begin) + ',' + std::to_string(match.end) + ')';
}

std::size_t columns_of(std::string_view spelled) {
    constexpr char32_t first_wide = 0x2E80;  // where the East Asian scripts begin
    std::size_t columns = 0;
    while (!spelled.empty()) {
        const Utf8Character character = decode_utf8(spelled);
        columns += character.code >= first_wide ? 2 : 1;
        spelled.remove_prefix(character.length);
    }
    return columns;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
    return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

std::string number(double value, long long scale) {
    const long long units = std::llround(std::abs(value) * static_cast<double>(scale));
    std::string text(value < 0 && units > 0 ? "-" : "");
    text += std::to_string(units / scale);
    if (units % scale != 0) text += '.' + std::to_string(scale + units % scale).substr(1);
    return text;
}

std::string hex_of(std::string_view bytes) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string hex;
    for (const char byte : bytes) hex += {digits[value_of(byte) / 16], digits[value_of(byte) % 16]};
    return hex;
}

}  // namespace kmpdfa::detail::dot
