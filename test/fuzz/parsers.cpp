// The tools' parsers of hex, escapes and lists. The input is used twice: as text to parse, and as
// bytes to spell and parse back.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/require.hpp"
#include "parse/escapes.hpp"
#include "parse/hex.hpp"
#include "parse/list.hpp"
#include "parse/unicode.hpp"
#include "support/oracle.hpp"

namespace kmpdfa::fuzz {
namespace {

using namespace tools;
using Lines = std::vector<std::string>;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// What `parse` gives, or nothing if it refuses as it should.
template <class Parse>
auto attempt(Parse parse, std::string_view text) -> std::optional<decltype(parse(text))> {
    try {
        return parse(text);
    } catch (const ParseError& error) {
        const std::string_view message = error.what();
        const auto is_control = [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; };
        require(!message.empty() && is_utf8(message) && std::ranges::none_of(message, is_control),
                "a refusal is one printable line");
        return std::nullopt;
    }
}

std::string spelled(std::string_view bytes, const char* format) {
    std::string text;
    for (const char byte : bytes) {
        std::array<char, 8> one{};
        std::snprintf(one.data(), one.size(), format, static_cast<unsigned char>(byte));
        text += one.data();
    }
    return text;
}

/// Hex text without its prefixes and separators.
std::string bare_digits(std::string_view text) {
    std::string digits;
    for (const char character : test::lower_if(true, text)) {
        if (character == 'x' && (digits.ends_with('0') || digits.ends_with('\\'))) {
            digits.pop_back();
        } else if (std::string_view(" \t\r\n,:-").find(character) == std::string_view::npos) {
            digits += character;
        }
    }
    return digits;
}

void check_hex(std::string_view input) {
    if (const auto bytes = attempt(parse_hex, input)) {
        require(spelled(*bytes, "%02x") == bare_digits(input), "hex drops and adds no digit");
    }
    const std::array formats{"%02x", "%02X ", "0x%02X,", "0x%02x", "%02x:", "\\x%02X"};
    require(parse_hex(spelled(input, formats[input.size() % formats.size()])) == input,
            "each spelling of hex gives its bytes");
}

void check_escapes(std::string_view input) {
    const auto bytes = attempt(parse_escapes, input);
    const std::string_view plain = input.substr(0, input.find('\\'));
    if (plain == input) {
        require(bytes == input, "text with no backslash stays as it is");
    } else if (bytes) {
        require(bytes->starts_with(plain) && bytes->size() < input.size(), "an escape is one byte");
    }
    require(parse_escapes(spelled(input, input.size() % 2 == 0 ? "\\x%02x" : "\\%o")) == input,
            "each spelling of an escape gives its byte");
}

Lines lines_of(std::string_view file) {
    Lines lines;
    parse_list(file, [&](std::string_view line) { lines.emplace_back(line); });
    return lines;
}

Lines naive_lines(std::string_view file) {
    Lines lines(1);
    for (const char byte : file) {
        if (byte == '\r' || byte == '\n') {
            lines.emplace_back();
        } else {
            lines.back() += byte;
            if (lines.back() == utf8_mark) lines.back().clear();
        }
    }
    std::erase(lines, "");
    return lines;
}

void check_list(std::string_view input) {
    const auto lines = attempt(lines_of, input);
    if (lines && !utf16_mark(input)) require(lines == naive_lines(input), "a list is its lines");
    attempt([](std::string_view file) { return parse_list(file, parse_hex); }, input);

    const ByteOrder order = input.size() % 2 == 0 ? ByteOrder::little : ByteOrder::big;
    const auto to_utf16 = [order](std::string_view text) { return utf8_to_utf16(text, order); };
    const auto wide = attempt(to_utf16, input);
    require(wide.has_value() == is_utf8(input), "all UTF-8, and nothing else, converts");
    if (!wide) return;
    require(utf16_to_utf8(*wide, order) == input, "UTF-16 converts back");
    // A mark and then a NUL is how UTF-32 begins, which is refused.
    require(input.starts_with('\0') || lines_of(to_utf16(utf8_mark) + *wide) == lines,
            "a list saved as UTF-16 has the same lines");
}

}  // namespace
}  // namespace kmpdfa::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    kmpdfa::fuzz::check_hex(input);
    kmpdfa::fuzz::check_escapes(input);
    kmpdfa::fuzz::check_list(input);
    return 0;
}
