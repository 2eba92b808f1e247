#include "parse/list.hpp"

#include <algorithm>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

std::string line_name(std::size_t number) {
    return "line " + std::to_string(number);
}

/// Removes the first line of `text`, with its end, and returns it without.
std::string_view take_line(std::string_view& text) {
    const auto end = std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; });
    std::string_view line(text.begin(), end);
    text.remove_prefix(line.size());
    if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
    // Lists joined with cat have marks in the middle too.
    while (line.starts_with(utf8_mark)) line.remove_prefix(utf8_mark.size());
    return line;
}

std::string doubt_about(std::string_view line, std::size_t number) {
    if (line.find('\0') != line.npos) {
        return line_name(number) +
               " has NUL bytes, which are taken as they are; if the list is UTF-16 with no "
               "byte-order mark, save it with one, or as UTF-8";
    }
    if (!is_utf8(line)) {
        return line_name(number) +
               " is not UTF-8, so its bytes are taken as they are; to find UTF-8 text, save the "
               "list as UTF-8";
    }
    return {};
}

}  // namespace

std::string parse_list(std::string_view file,
                       const std::function<void(std::string_view)>& on_line) {
    if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) {
        throw ParseError("the list is UTF-32; save it as UTF-8");
    }
    std::string decoded;
    if (const auto order = utf16_mark(file)) {
        decoded = located("it opens with a UTF-16 byte-order mark",
                          [&] { return utf16_to_utf8(file, *order); });
        file = decoded;
    }

    std::string note;
    for (std::size_t number = 1; !file.empty(); ++number) {
        const std::string_view line = take_line(file);
        if (line.empty()) continue;
        if (note.empty()) note = doubt_about(line, number);
        try {
            on_line(line);
        } catch (const ParseError& error) {
            const std::string doubt = note.empty() ? "" : " (" + note + ")";
            throw ParseError(line_name(number) + ": " + error.what() + doubt);
        }
    }
    return note;
}

}  // namespace kmpdfa::tools
