#include "parse/rows.hpp"

#include <algorithm>
#include <array>

#include "parse/printable.hpp"

namespace kmpdfa::tools {
namespace {

using namespace std::string_view_literals;

constexpr std::array column_words{"pattern"sv, "name"sv, "replacement"sv, "-"sv};

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// After the space and the tab come U+00A0, U+202F, U+200B and U+3000.
constexpr std::array spaces{
    " "sv, "\t"sv, "\xC2\xA0"sv, "\xE2\x80\xAF"sv, "\xE2\x80\x8B"sv, "\xE3\x80\x80"sv};

/// The length of the space that opens `text`, or 0.
std::size_t space_length(std::string_view text) {
    for (const std::string_view space : spaces) {
        if (text.starts_with(space)) return space.size();
    }
    return 0;
}

std::string_view after_spaces(std::string_view text) {
    while (const std::size_t length = space_length(text)) text.remove_prefix(length);
    return text;
}

std::size_t line_length(std::string_view text) {
    return std::min(text.find_first_of("\r\n"), text.size());
}

}  // namespace

std::string_view word_for(Column column) noexcept {
    return column_words[static_cast<std::size_t>(column)];
}

std::vector<Column> parse_columns(std::string_view words) {
    std::vector<Column> columns;
    for (std::size_t at = 0, end = 0; at <= words.size(); at = end + 1) {
        end = std::min(words.find(',', at), words.size());
        const std::string_view word = trimmed(words.substr(at, end - at));
        const auto index = std::ranges::find(column_words, word) - column_words.begin();
        if (index == std::ssize(column_words)) {
            throw ParseError(in_quotes(word) + " is not one of pattern|name|replacement|-");
        }
        const auto column = static_cast<Column>(index);
        if (column != Column::skipped && std::ranges::count(columns, column) != 0) {
            throw ParseError("only one column can be the " + std::string(word));
        }
        columns.push_back(column);
    }
    if (std::ranges::count(columns, Column::pattern) == 0) {
        throw ParseError("one of the columns must be the pattern");
    }
    return columns;
}

std::string parse_separator(std::string_view text) {
    if (text.empty()) throw ParseError("the separator is empty");
    if (line_length(text) != text.size()) throw ParseError("a separator cannot hold a line end");
    return text == "\\t" ? "\t" : std::string(text);
}

bool ListForm::has(Column column) const noexcept {
    return std::ranges::count(columns, column) != 0;
}

bool ListForm::is_spreadsheet() const noexcept {
    return !columns.empty() && (separator == "\t" || separator == "," || separator == ";");
}

std::string_view trimmed(std::string_view text) noexcept {
    text = after_spaces(text);
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : spaces) {
            if (text.ends_with(space)) text.remove_suffix(space.size());
        }
    }
    return text;
}

RowReader::RowReader(std::string_view text, const ListForm& form, Syntax syntax)
    : rest_(text), form_(form), syntax_(syntax), is_spreadsheet_(form.is_spreadsheet()) {}

bool RowReader::next(Row& row) {
    row.comment_above = {};
    while (!rest_.empty()) {
        // Lists joined with cat have marks in the middle too.
        while (rest_.starts_with(utf8_mark)) rest_.remove_prefix(utf8_mark.size());
        row.line = line_;
        const std::string_view comment = skip_comments();
        row.line = line_;
        read_row(row);
        pass(rest_.starts_with("\r\n") ? 2 : 1);
        if (row.filled != 0) return true;
        row.comment_above = comment;
    }
    return false;
}

/// Passes the comments that open a line, and returns the last.
std::string_view RowReader::skip_comments() {
    if (form_.comments && rest_.starts_with('#')) return pass(line_length(rest_));
    std::string_view comment;
    while (has_codes(syntax_)) {
        const std::string_view text = after_spaces(rest_);
        const std::size_t length = comment_length(text);
        if (length == 0) break;
        pass(rest_.size() - text.size());
        comment = pass(length);
    }
    return comment;
}

void RowReader::read_row(Row& row) {
    const std::vector<Column>& columns = form_.columns;
    const std::array fields{&row.pattern, &row.name, &row.replacement, &ignored_};
    for (Field* const field : fields) field->text.clear();
    row.width = row.filled = 0;
    std::string_view separator;
    do {
        Column column = columns.empty() ? Column::pattern : Column::skipped;
        if (row.width < columns.size()) column = columns[row.width];
        ++row.width;
        const bool takes_the_rest = !is_spreadsheet_ && row.width >= columns.size();
        separator = takes_the_rest ? ""sv : form_.separator;
        const bool is_spelled = column == Column::pattern || column == Column::replacement;
        Field& field = *fields[static_cast<std::size_t>(column)];
        read_field(field, is_spelled && has_codes(syntax_), separator);
        if (!field.text.empty()) row.filled = row.width;
    } while (!separator.empty() && take(separator));

    // A line of hex that holds only separators is a blank line, as a spreadsheet saves one.
    if (syntax_ == Syntax::hex && columns.empty() &&
        row.pattern.text.find_first_not_of(" \t,:-") == std::string::npos) {
        row.filled = 0;
    }
}

/// Reads up to `separator`, or to the line's end if that is empty.
void RowReader::read_field(Field& field, bool is_code, std::string_view separator) {
    const std::size_t size_before = rest_.size();
    const bool has_columns = !form_.columns.empty();
    std::string& text = field.text;
    text.clear();
    if (has_columns) skip_spaces();
    field.is_quoted = is_spreadsheet_ && take("\"");
    if (field.is_quoted) read_quoted(text);
    while (!at_end_of_field(separator)) {
        if (const std::size_t length = is_code ? comment_length(rest_) : 0) {
            // A comment becomes as many spaces, so that an error still names the right column.
            text.append(pass(length).size(), ' ');
        } else {
            text += rest_.front();
            rest_.remove_prefix(1);
        }
    }
    if (!field.is_quoted && (has_columns || is_code || form_.trim)) {
        if (const std::string_view kept = trimmed(text); kept.size() != text.size()) text = kept;
    }
    field.was_spaces = text.empty() && !field.is_quoted && rest_.size() != size_before;
}

/// Reads what follows an opening quote, up to the end of its column.
void RowReader::read_quoted(std::string& text) {
    constexpr const char* advice =
        "; to begin a column with a quote, double it and quote the column";
    for (;; text += '"') {
        const std::size_t length = rest_.find('"');
        if (length == rest_.npos) throw ParseError(std::string("a quote is never closed") + advice);
        text += pass(length);
        pass(1);
        if (!take("\"")) break;
    }
    skip_spaces();
    if (!at_end_of_field(form_.separator)) {
        throw ParseError("a closing quote is not followed by the separator " +
                         in_quotes(form_.separator) + advice);
    }
}

/// Stops at a separator, unless that is a space: any run of spaces then parts two columns.
void RowReader::skip_spaces() {
    while (form_.separator == " " || !rest_.starts_with(form_.separator)) {
        const std::size_t length = space_length(rest_);
        if (length == 0) return;
        rest_.remove_prefix(length);
    }
}

/// The length of the comment that opens `text` among codes, or 0.
std::size_t RowReader::comment_length(std::string_view text) const {
    if (text.starts_with('#')) return line_length(text);
    if (syntax_ != Syntax::hex || !text.starts_with('/')) return 0;
    if (text.starts_with("//")) return line_length(text);
    if (!text.starts_with("/*")) return 0;
    const std::size_t end = text.find("*/", 2);
    if (end == text.npos) throw ParseError("a comment is opened with /* and never closed");
    return end + 2;
}

bool RowReader::at_end_of_field(std::string_view separator) const noexcept {
    return rest_.empty() || rest_.front() == '\n' || rest_.front() == '\r' ||
           (!separator.empty() && rest_.starts_with(separator));
}

bool RowReader::take(std::string_view wanted) noexcept {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(wanted.size());
    return true;
}

/// Moves past up to `length` bytes, counting their line ends, and returns them.
std::string_view RowReader::pass(std::size_t length) noexcept {
    const std::string_view passed = rest_.substr(0, length);
    for (const char byte : passed) {
        rest_.remove_prefix(1);
        if (byte == '\n' || (byte == '\r' && !rest_.starts_with('\n'))) ++line_;
    }
    return passed;
}

}  // namespace kmpdfa::tools
