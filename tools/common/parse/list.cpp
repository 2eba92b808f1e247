#include "parse/list.hpp"

#include <algorithm>
#include <array>

#include "parse/printable.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// With those that come from web pages and word processors: U+00A0, U+202F, U+200B and U+3000.
constexpr std::array spaces{
    " "sv, "\t"sv, "\xC2\xA0"sv, "\xE2\x80\xAF"sv, "\xE2\x80\x8B"sv, "\xE3\x80\x80"sv};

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

bool is_visible_ascii(char byte) {
    return byte > ' ' && byte <= '~';
}

std::string_view trimmed(std::string_view line) {
    if (!line.empty() && is_visible_ascii(line.front()) && is_visible_ascii(line.back()))
        return line;
    for (std::size_t before = 0; before != line.size();) {
        before = line.size();
        for (const std::string_view space : spaces) {
            if (line.starts_with(space)) line.remove_prefix(space.size());
            if (line.ends_with(space)) line.remove_suffix(space.size());
        }
    }
    return line;
}

// Each doubt gives the rest of a sentence about a line, or nothing.
using Doubt = std::string_view (*)(std::string_view line);

std::string_view doubt_encoding(std::string_view line) {
    if (line.find('\0') != line.npos) {
        return "has NUL bytes, which are taken as they are; if the list is UTF-16 with no "
               "byte-order mark, save it with one, or as UTF-8";
    }
    if (is_ascii(line) || is_utf8(line)) return {};
    return "is not UTF-8, so its bytes are taken as they are; to find UTF-8 text, save the list as "
           "UTF-8";
}

std::string_view doubt_spaces(std::string_view line) {
    const std::string_view rest = trimmed(line);
    if (rest.size() == line.size()) return {};
    if (rest.empty()) return "holds only spaces, and matches such spaces anywhere; --trim skips it";
    if (rest.end() != line.end()) return "ends in a space, which must match too; --trim strips it";
    return "begins with a space, which must match too; --trim strips it";
}

/// Escape and Ctrl-Z; Unicode's own line ends; and spaces, hyphens and marks of direction that look
/// like nothing, or like a plain space.
bool is_unseen(char32_t code) {
    constexpr std::u32string_view unseen =
        U"\x1B\x1A\x85\x2028\x2029\xA0\xAD\x200B\x200E\x200F\x202F\xFEFF";
    return (code < ' ' || code > '~') && unseen.find(code) != unseen.npos;
}

std::string_view doubt_unseen(std::string_view line) {
    if (std::ranges::all_of(line, is_visible_ascii)) return {};
    for (line = trimmed(line); !line.empty();) {
        const auto [code, length] = decode_utf8(line);
        if (is_unseen(code)) {
            return "has a character that cannot be seen, such as a no-break space or a colour "
                   "code, "
                   "which must match too";
        }
        line.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return {};
}

std::string_view doubt_markup(std::string_view line) {
    if (line.size() > 1 && line.starts_with('"') && line.ends_with('"')) {
        return "is in quotes, which must match too; save the list as plain text, not as CSV";
    }
    if (line == "#" || line.starts_with("# ")) {
        return "is taken as a pattern; only lists for --hex and --iupac have comments";
    }
    return line.starts_with("{\\rtf") ? "opens an RTF document; save the list as plain text" : "";
}

constexpr std::array doubts{doubt_encoding, doubt_spaces, doubt_unseen, doubt_markup};

/// Watches for a list that is a table: one with the same separator in each line.
class ColumnWatch {
public:
    void see(std::string_view line) {
        if (in_all_.empty()) return;
        line = trimmed(line);
        std::erase_if(in_all_, [line](char one) { return line.find(one) == line.npos; });
        const auto is_common = [this](char one) { return in_all_.find(one) != in_all_.npos; };
        seen_ += std::ranges::count_if(line, is_common);
    }

    std::string note() const {
        if (in_all_.empty() || seen_ < 2) return {};
        return "each line has " + in_quotes(in_all_.substr(0, 1)) +
               ", and is still one pattern; if the list has columns, keep just one";
    }

private:
    std::string in_all_ = ",;\t";
    std::ptrdiff_t seen_ = 0;
};

}  // namespace

std::vector<std::string> parse_list(std::string_view file, Lines lines, const OnLine& on_line) {
    if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) {
        throw ParseError("the list is UTF-32; save it as UTF-8");
    }
    std::string decoded;
    if (const auto utf16 = utf16_mark(file)) {
        decoded = located("it opens with a UTF-16 byte-order mark",
                          [&] { return utf16_to_utf8(file, *utf16); });
        file = decoded;
    }

    std::vector<std::string> notes(doubts.size());
    ColumnWatch columns;
    for (std::size_t number = 1; !file.empty(); ++number) {
        std::string_view line = take_line(file);
        if (lines == Lines::codes) line = line.substr(0, line.find('#'));
        if (lines != Lines::whole) line = trimmed(line);
        if (line.empty()) continue;
        for (std::size_t kind = 0; kind < doubts.size(); ++kind) {
            const std::string_view doubt = notes[kind].empty() ? doubts[kind](line) : "";
            if (!doubt.empty()) notes[kind] = line_name(number) + ' ' + std::string(doubt);
        }
        if (lines != Lines::codes) columns.see(line);
        try {
            on_line(line, number);
        } catch (const ParseError& error) {
            const std::string& on_encoding = notes.front();
            throw ParseError(line_name(number) + ": " + error.what() +
                             (on_encoding.empty() ? "" : " (" + on_encoding + ")"));
        }
    }
    notes.push_back(columns.note());
    std::erase(notes, "");
    return notes;
}

}  // namespace kmpdfa::tools
