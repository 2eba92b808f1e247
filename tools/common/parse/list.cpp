#include "parse/list.hpp"

#include "parse/list_notes.hpp"
#include "parse/printable.hpp"
#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

using namespace std::string_view_literals;

/// Drops the line `sep=;` with which a CSV file may tell Excel its separator. The line's end stays,
/// so that the other lines keep their numbers.
std::string_view without_separator_line(std::string_view file, const ListForm& form) {
    const std::size_t start = file.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    const std::string_view line = file.substr(start, file.find_first_of("\r\n") - start);
    if (!form.is_spreadsheet() || line.size() != 5 || !line.starts_with("sep=")) return file;
    if (line.substr(4) != form.separator) {
        throw ParseError("line 1: it says that the separator is " + in_quotes(line.substr(4)) +
                         "; give that as --separator");
    }
    return file.substr(start + line.size());
}

void require_columns(const Row& row, const ListForm& form) {
    if (row.width >= form.columns.size()) return;
    const Column lacking = form.columns[row.width];
    std::string message = "it lacks column " + std::to_string(row.width + 1);
    if (lacking != Column::skipped) message.append(", the ").append(word_for(lacking));
    const Field& first = row.pattern.text.empty() ? row.name : row.pattern;
    if (!form.comments && first.text.starts_with('#')) {
        throw ParseError(message + "; --comments skips each line whose first character is #");
    }
    // The default separator is named in words, because --replace-each hides all quoted text.
    const std::string separator = form.separator == "\t" ? "a tab" : in_quotes(form.separator);
    throw ParseError(message + "; columns are parted by " + separator + ", which --separator sets");
}

}  // namespace

std::vector<std::string> parse_list(std::string_view file, const ListForm& form, Syntax syntax,
                                    const OnRow& on_row) {
    if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) {
        throw ParseError("the list is UTF-32; save it as UTF-8");
    }
    std::string decoded;
    if (const auto utf16 = utf16_mark(file)) {
        decoded = located("it opens with a UTF-16 byte-order mark",
                          [&] { return utf16_to_utf8(file, *utf16); });
        file = decoded;
    }

    RowReader reader(without_separator_line(file, form), form, syntax);
    ListNotes notes(form, syntax);
    Row row;
    try {
        if (form.header && reader.next(row)) notes.see_header(row);
        while (reader.next(row)) {
            notes.see(row);
            require_columns(row, form);
            on_row(row);
        }
    } catch (const ParseError& error) {
        const std::string cause = notes.on_error();
        throw ParseError("line " + std::to_string(row.line) + ": " + error.what() +
                         (cause.empty() ? "" : " (" + cause + ")"));
    }
    return notes.all();
}

}  // namespace kmpdfa::tools
