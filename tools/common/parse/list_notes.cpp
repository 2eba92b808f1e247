#include "parse/list_notes.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include <kmpdfa/detail/step.hpp>

#include "parse/printable.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

/// A row, and what it is judged against.
struct RowInList {
    const Row& row;
    const Row& top;     ///< The header, or else the first row.
    std::size_t index;  ///< From 0, not counting a header.
    const ListForm& form;
    Syntax syntax;
};

// Each check returns the rest of a sentence about a row, or nothing if the row looks right.
using RowCheck = std::string_view (*)(const RowInList& seen);

bool is_visible_ascii(char byte) {
    return byte > ' ' && byte <= '~';
}

std::string_view doubt_encoding(const RowInList& seen) {
    for (const Field* const field : {&seen.row.pattern, &seen.row.name, &seen.row.replacement}) {
        if (field->text.find('\0') != std::string::npos) {
            return "has NUL bytes, which are taken as they are; if the list is UTF-16 with no "
                   "byte-order mark, save it with one, or as UTF-8";
        }
        if (!is_ascii(field->text) && !is_utf8(field->text)) {
            return "is not UTF-8, so its bytes are taken as they are; to find UTF-8 text, save the "
                   "list as UTF-8";
        }
    }
    return {};
}

std::string_view doubt_spaces(const RowInList& seen) {
    if (seen.form.has(Column::replacement) && seen.row.replacement.was_spaces) {
        return "has a replacement of only spaces, which are dropped, so its matches are deleted; "
               "to keep a space, write \\x20 with --escapes";
    }
    const std::string_view line = seen.row.pattern.text;
    const std::string_view rest = trimmed(line);
    if (rest.size() == line.size() || seen.row.pattern.is_quoted) return {};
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

bool has_unseen(std::string_view text) {
    if (std::ranges::all_of(text, is_visible_ascii)) return false;
    for (text = trimmed(text); !text.empty();) {
        const auto [code, length] = decode_utf8(text);
        if (is_unseen(code)) return true;
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return false;
}

/// Among codes, such a character is either a space or an error.
std::string_view doubt_unseen(const RowInList& seen) {
    if (has_codes(seen.syntax)) return {};
    const Field& pattern = seen.row.pattern;
    if (has_unseen(pattern.text)) {
        return "has a character that cannot be seen, such as a no-break space or a colour code, "
               "which must match too";
    }
    if (pattern.is_quoted && pattern.text.find_first_of("\r\n") != std::string::npos) {
        return "has a line end within the quotes of its pattern, which must match too";
    }
    return has_unseen(seen.row.replacement.text)
               ? "has a character that cannot be seen in its replacement, which is written too"
               : "";
}

bool keeps_quotes(const Field& field) {
    return !field.is_quoted && field.text.size() > 1 && field.text.starts_with('"') &&
           field.text.ends_with('"');
}

std::string_view doubt_markup(const RowInList& seen) {
    const Field& pattern = seen.row.pattern;
    if (keeps_quotes(pattern) || keeps_quotes(seen.row.replacement)) {
        return seen.form.columns.empty()
                   ? "is in quotes, which must match too; for CSV, add --separator ,"
                   : "has a column in quotes, which are kept; only a tab, a comma or a semicolon "
                     "as the separator drops them";
    }
    const bool opens_with_name =
        seen.form.has(Column::name) && seen.form.columns[0] == Column::name;
    const Field& first = opens_with_name ? seen.row.name : pattern;
    if (!first.is_quoted && (first.text == "#" || first.text.starts_with("# "))) {
        return "is taken as a pattern; --comments skips each line whose first character is #";
    }
    return pattern.text.starts_with("{\\rtf") ? "opens an RTF document; save the list as plain text"
                                              : "";
}

bool is_titled(const Field& field, Column column) {
    const auto fold = [](char letter) { return detail::fold(static_cast<std::uint8_t>(letter)); };
    return std::ranges::equal(field.text, word_for(column), {}, fold, fold);
}

std::string_view doubt_header(const RowInList& seen) {
    const auto& [row, top, index, form, syntax] = seen;
    const bool has_titles =
        index == 0 && !form.columns.empty() &&
        (is_titled(row.pattern, Column::pattern) || is_titled(row.name, Column::name) ||
         is_titled(row.replacement, Column::replacement));
    if (!form.header) {
        return has_titles ? "looks like a header, and is taken as a pattern; --header skips it"
                          : "";
    }
    if (has_titles || (index == 0 && top.filled == 1 && row.filled > 1)) {
        return "is taken as a pattern, since --header skips only the line above it; if "
               "that is a title, begin it with # and add --comments";
    }
    // Tables of bioinformatics, for one, write their header so.
    const std::string_view comment = top.comment_above;
    if (index == 0 && !form.columns.empty() && comment.starts_with('#') &&
        !comment.starts_with("# ") && comment.find(form.separator) != comment.npos) {
        return "is the first pattern, since --header skips the line after the comment; if that "
               "comment is the header, leave out --header";
    }
    const bool repeats = row.width > 1 && row.pattern.text == top.pattern.text &&
                         row.name.text == top.name.text &&
                         row.replacement.text == top.replacement.text;
    return repeats ? "repeats the header, and is taken as a pattern; give each list its own -f"
                   : "";
}

std::string_view doubt_further_columns(const RowInList& seen) {
    const auto& [row, top, index, form, syntax] = seen;
    if (!form.is_spreadsheet() || row.filled <= form.columns.size()) return {};
    if (form.separator != "\t") {
        return row.filled > top.width
                   ? "has more columns than the first, and the last are ignored; "
                     "quote a column that holds the separator"
                   : "";
    }
    const Column last = form.columns.back();
    const bool is_shifted = (last == Column::name && row.name.text.empty()) ||
                            (last == Column::replacement && row.replacement.text.empty());
    return is_shifted && !(form.header && row.width <= top.width)
               ? "has an empty column before one that is ignored; one tab parts two columns"
               : "";
}

bool is_han(char32_t code) {
    return (code >= 0x3400 && code < 0xA000) || (code >= 0x20000 && code < 0x40000);
}

/// The dictionaries of codespell part their candidates with commas, and those of OpenCC with
/// spaces.
std::string_view doubt_candidates(const RowInList& seen) {
    const Field& replacement = seen.row.replacement;
    const std::string_view text = replacement.text;
    if (text.size() < 2 || replacement.is_quoted || has_codes(seen.syntax)) return {};
    const auto adds = [&](char separator) {
        return text.find(separator) != text.npos &&
               seen.row.pattern.text.find(separator) == std::string::npos;
    };
    const bool has_commas = adds(',') && (text.ends_with(',') || text.find(", ") != text.npos);
    const bool has_spaces = adds(' ') && is_han(decode_utf8(text).code) &&
                            is_han(decode_utf8(text.substr(text.find(' ') + 1)).code);
    return has_spaces || (has_commas && !seen.form.is_spreadsheet())
               ? "seems to offer several replacements, and the whole column is written; keep one "
                 "in each such line, or remove the line"
               : "";
}

constexpr std::array<RowCheck, 7> doubts{doubt_encoding,  doubt_spaces, doubt_unseen,
                                         doubt_markup,    doubt_header, doubt_further_columns,
                                         doubt_candidates};

}  // namespace

ListNotes::ListNotes(const ListForm& form, Syntax syntax)
    : form_(form), syntax_(syntax), notes_(doubts.size()) {
    if (has_codes(syntax)) return;
    separators_ = {"\t", "->", "=>", ",", ";", "="};
    if (!form.columns.empty()) separators_.emplace_back("|");
}

void ListNotes::see_header(const Row& row) {
    top_ = row;
}

void ListNotes::see(const Row& row) {
    // Only a header's text is needed, and a pattern may be very long.
    if (!top_) top_.emplace().width = row.width;
    const RowInList seen{row, *top_, row_count_++, form_, syntax_};
    for (std::size_t kind = 0; kind < doubts.size(); ++kind) {
        const std::string_view doubt = notes_[kind].empty() ? doubts[kind](seen) : "";
        if (doubt.empty()) continue;
        notes_[kind] = "line " + std::to_string(row.line) + ' ' + std::string(doubt);
    }
    watch_separators(row.pattern);
    may_have_columns_ = seen.index == 0 && has_codes(syntax_) && form_.columns.empty() &&
                        row.pattern.text.find_first_of("\t,;:=>") != std::string::npos;
}

std::string ListNotes::on_error() const {
    const std::string& on_encoding = notes_.front();
    if (!on_encoding.empty() || !may_have_columns_) return on_encoding;
    return "if the list has columns, give --separator, and name them with --columns";
}

/// A list whose patterns all hold one separator may have columns that were not cut.
void ListNotes::watch_separators(const Field& pattern) {
    if (pattern.is_quoted) separators_.clear();
    if (separators_.empty()) return;
    // The `=` that pads Base64 is no separator.
    std::string_view text = trimmed(pattern.text);
    text = text.substr(0, text.find_last_not_of('=') + 1);
    std::erase_if(separators_,
                  [text](std::string_view one) { return text.find(one) == text.npos; });
    for (const std::string_view one : separators_) {
        separator_count_ += text.find(one) == text.rfind(one) ? 1U : 2U;
    }
}

std::string ListNotes::on_separators() const {
    if (separators_.empty() || row_count_ == 0) return {};
    const std::string_view separator = separators_.front();
    if (!form_.columns.empty()) {
        return "each pattern has " + in_quotes(separator) +
               "; if that stands between columns, give it as --separator, and name them with "
               "--columns";
    }
    // One comma, semicolon or tab in a whole list is no sign of a table.
    if (separator_count_ < 2 && separator.find_first_of(",;\t") == 0) return {};
    return "each line has " + in_quotes(separator) +
           ", and is still one pattern; if the list has columns, give that as --separator, and "
           "name them with --columns";
}

std::vector<std::string> ListNotes::all() const {
    std::vector<std::string> notes = notes_;
    notes.push_back(on_separators());
    std::erase(notes, "");
    return notes;
}

}  // namespace kmpdfa::tools
