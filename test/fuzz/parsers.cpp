// The parsers of hex, IUPAC codes, escapes and lists. The input is used twice: as text to parse,
// and as bytes to spell and parse back.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "fuzz/require.hpp"
#include "parse/escapes.hpp"
#include "parse/list.hpp"
#include "parse/unicode.hpp"
#include "support/oracle.hpp"

namespace kmpdfa::fuzz {
namespace {

using namespace tools;
using Strings = std::vector<std::string>;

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

/// Hex text without its separators.
std::string bare_digits(std::string_view text) {
    std::string digits = test::lower_if(true, text);
    std::erase_if(digits, [](char c) {
        return std::string_view(" \t\r\n,:-").find(c) != std::string_view::npos;
    });
    return digits;
}

Pattern parse_hex(std::string_view text) {
    return as_parser([=] { return Pattern::hex(text); });
}

Pattern parse_iupac(std::string_view text) {
    return as_parser([=] { return Pattern::iupac(text); });
}

/// Whatever was read can be written and read again, and matches each end of each of its positions.
void check_pattern(const Pattern& pattern) {
    const auto positions = pattern.positions();
    require(Pattern::hex(pattern.to_hex()).positions() == positions, "hex reads what it wrote");
    std::string lowest;
    std::string highest;
    for (const Strings& position : positions) {
        lowest += position.front();
        highest += position.back();
    }
    try {
        const Automaton dfa =
            compile(pattern, {.layout = Layout::classes, .max_table_bytes = 2048});
        require(dfa.contains(pattern.example()) && dfa.contains(lowest) && dfa.contains(highest),
                "a pattern matches what its positions allow");
    } catch (const Error& error) {
        require(pattern.empty() || error.code() == ErrorCode::table_too_large,
                "a pattern compiles");
    }
}

/// The input as hex of some kind, which random bytes seldom are.
std::string as_hex_tokens(std::string_view input) {
    constexpr std::array tokens{"4D", "00", "ff",   "30-39", "??", "4?", "?d",
                                "?",  " ",  "0x1,", "(",     "|",  ")",  "[2]",
                                "~",  "{",  "}",    "[",     "-",  "]",  "(0A|0D)"};
    std::string text;
    for (const std::uint8_t byte : Bytes(input.substr(0, 12))) text += tokens[byte % tokens.size()];
    return text;
}

/// Whether a jump in `text` could ask for more positions than a run has time for.
bool may_jump_far(std::string_view text) {
    std::size_t digits = 0;
    for (const char character : text.substr(std::min(text.find('['), text.size()))) {
        digits = character >= '0' && character <= '9' ? digits + 1 : 0;
        if (digits > 2) return true;
    }
    return false;
}

void check_hex(std::string_view input) {
    for (const std::string& text : {std::string(input), as_hex_tokens(input)}) {
        const auto pattern = may_jump_far(text) ? std::nullopt : attempt(parse_hex, text);
        if (!pattern) continue;
        check_pattern(*pattern);
        // These write a byte with other than two digits, or write more than bytes and ASCII spaces.
        if (text.find_first_of("xX?([{~/\xC2\xE2") != text.npos) continue;
        require(spelled(pattern->example(), "%02x") == bare_digits(text),
                "hex drops and adds no digit");
    }
    const std::array formats{"%02x", "%02X ", "0x%02X,", "0x%02x", "%02x:", "\\x%02X", "0x%x, "};
    require(parse_hex(spelled(input, formats[input.size() % formats.size()])) == input,
            "each spelling of hex gives its bytes");
    if (const auto pattern = attempt(parse_iupac, input)) check_pattern(*pattern);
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

Strings lines_of(std::string_view file) {
    Strings lines;
    parse_list(file, {}, Syntax::literal,
               [&](const Row& row) { lines.push_back(row.pattern.text); });
    return lines;
}

Strings naive_lines(std::string_view file) {
    Strings lines(1);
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
    const auto read_line = [](const Row& row) {
        const std::string_view line = row.pattern.text;
        require(!line.starts_with(' ') && !line.ends_with(' ') && line.find('#') == line.npos,
                "a line of codes has no comment, and no spaces at its ends");
        parse_iupac(line);
    };
    attempt([&](std::string_view file) { return parse_list(file, {}, Syntax::iupac, read_line); },
            input);

    const Encoding order = input.size() % 2 == 0 ? Encoding::utf16le : Encoding::utf16be;
    const auto to_utf16 = [order](std::string_view text) { return utf8_to_utf16(text, order); };
    const auto wide = attempt(to_utf16, input);
    require(wide.has_value() == is_utf8(input), "all UTF-8, and nothing else, converts");
    if (!wide) return;
    require(utf16_to_utf8(*wide, order) == input, "UTF-16 converts back");
    // A mark and then a NUL is how UTF-32 begins, which is refused.
    require(input.starts_with('\0') || lines_of(to_utf16(utf8_mark) + *wide) == lines,
            "a list saved as UTF-16 has the same lines");
}

/// Any input in any form gives whole rows, or a refusal.
void check_columns(std::string_view input) {
    constexpr std::array separators{"\t", ",", "->", " ", "/"};
    const ListForm form{.comments = input.size() % 2 == 0,
                        .header = input.size() % 3 == 0,
                        .columns = {Column::name, Column::pattern, Column::replacement},
                        .separator = separators[input.size() % separators.size()]};
    for (const Syntax syntax : {Syntax::literal, Syntax::hex}) {
        std::size_t last_line = 0;
        const auto on_row = [&](const Row& row) {
            require(row.line > last_line && row.width >= 3, "rows are whole, and in order");
            last_line = row.line;
        };
        attempt([&](std::string_view file) { return parse_list(file, form, syntax, on_row); },
                input);
    }
}

void check_quoting(std::string_view input) {
    std::string quoted = "\"";
    for (const char byte : input) quoted.append(byte == '"' ? 2 : 1, byte);
    quoted += '"';
    Strings cells;
    parse_list(quoted + " , " + quoted + ',' + quoted,
               {.columns = {Column::name, Column::pattern}, .separator = ","}, Syntax::literal,
               [&](const Row& row) {
                   cells.insert(cells.end(), {row.name.text, row.pattern.text});
               });
    require(cells == Strings(input.empty() ? 0 : 2, std::string(input)), "quotes keep any bytes");
}

void check_wildcard(std::string_view input) {
    const Spelling text{.wildcard = "*"};
    const Spelling hex{.syntax = Syntax::hex, .wildcard = "*"};
    require(
        Pattern(text.pattern_of(input)).add_any() == hex.pattern_of(spelled(input, "%02x ") + "??"),
        "a wildcard means the same in text and in hex");
}

}  // namespace
}  // namespace kmpdfa::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    kmpdfa::fuzz::check_hex(input);
    kmpdfa::fuzz::check_escapes(input);
    kmpdfa::fuzz::check_list(input);
    kmpdfa::fuzz::check_columns(input);
    kmpdfa::fuzz::check_quoting(input);
    kmpdfa::fuzz::check_wildcard(input);
    return 0;
}
