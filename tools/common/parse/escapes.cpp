#include "parse/escapes.hpp"

#include <algorithm>
#include <charconv>

#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

constexpr std::string_view escape_letters = "abefnrtv\\'\"?";
constexpr std::string_view escape_values = "\a\b\x1b\f\n\r\t\v\\'\"?";

struct Escape {
    char byte;
    std::size_t length;  ///< Not counting the backslash.
};

/// Reads the escape that opens `rest`, the text after the backslash at `column`.
Escape read_escape(std::string_view rest, std::size_t column) {
    const auto refusal = [column](const std::string& cause) {
        return ParseError("bad escape at column " + std::to_string(column) + ": " + cause);
    };
    if (rest.empty()) throw refusal(R"(nothing follows the backslash; write \\ for a backslash)");
    if (const std::size_t index = escape_letters.find(rest[0]); index != rest.npos) {
        return {escape_values[index], 1};
    }
    const char* const limit = rest.data() + std::min<std::size_t>(rest.size(), 3);
    if (rest[0] == 'x') {
        unsigned char byte = 0;
        const char* const end = std::from_chars(rest.data() + 1, limit, byte, 16).ptr;
        if (end - rest.data() == 3) return {static_cast<char>(byte), 3};
        throw refusal(R"(\x takes two hex digits)");
    }

    unsigned value = 0;
    const char* const end = std::from_chars(rest.data(), limit, value, 8).ptr;
    if (end == rest.data()) {
        throw refusal(in_quotes('\\' + std::string(first_character(rest))) +
                      R"( is none of \r \n \t \0 \\ \xHH; write \\ for a backslash)");
    }
    if (value > 0xFF) throw refusal(R"(an octal escape goes up to \377)");
    return {static_cast<char>(value), static_cast<std::size_t>(end - rest.data())};
}

}  // namespace

std::string parse_escapes(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\\') {
            bytes += text[at];
            continue;
        }
        const Escape escape = read_escape(text.substr(at + 1), at + 1);
        bytes += escape.byte;
        at += escape.length;
    }
    return bytes;
}

}  // namespace kmpdfa::tools
