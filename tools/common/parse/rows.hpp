// Cuts the text of a list into rows and columns.
//
// A row is a line, unless a quoted column or a comment of hex runs on past the line's end. A list
// without columns is read as one whose only column is the pattern.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "parse/spelling.hpp"

namespace kmpdfa::tools {

enum class Column { pattern, name, replacement, skipped };

/// The column's word in --columns.
std::string_view word_for(Column column) noexcept;

/// The values of --columns and --separator. These throw ParseError.
std::vector<Column> parse_columns(std::string_view words);
std::string parse_separator(std::string_view text);

/// How a list is laid out.
struct ListForm {
    bool trim = false;
    bool comments = false;
    bool header = false;
    std::vector<Column> columns{};  ///< Empty if each whole line is a pattern.
    std::string separator = "\t";

    [[nodiscard]] bool has(Column column) const noexcept;

    /// Whether columns may be quoted, and further ones are ignored.
    [[nodiscard]] bool is_spreadsheet() const noexcept;
};

struct Field {
    std::string text;
    bool is_quoted = false;
    bool was_spaces = false;  ///< Whether it is empty because its spaces were dropped.
};

struct Row {
    std::size_t line = 0;  ///< Where it begins, from 1.
    Field pattern;
    Field name;
    Field replacement;
    std::size_t width = 0;   ///< The number of its columns.
    std::size_t filled = 0;  ///< The same, without the empty ones at its end.

    /// The comment on the line above it, if that line is one.
    std::string_view comment_above;
};

/// `text` without the spaces at its ends, among them those that web pages and word processors add.
std::string_view trimmed(std::string_view text) noexcept;

class RowReader {
public:
    /// `text` and `form` must outlive the reader.
    RowReader(std::string_view text, const ListForm& form, Syntax syntax);

    /// Reads the next row that holds anything, or returns false. Throws ParseError, and `row.line`
    /// is then the row's line.
    bool next(Row& row);

private:
    std::string_view skip_comments();
    void read_row(Row& row);
    void read_field(Field& field, bool is_code, std::string_view separator);
    void read_quoted(std::string& text);
    void skip_spaces();
    [[nodiscard]] std::size_t comment_length(std::string_view text) const;
    [[nodiscard]] bool at_end_of_field(std::string_view separator) const noexcept;
    bool take(std::string_view wanted) noexcept;
    std::string_view pass(std::size_t length) noexcept;

    std::string_view rest_;
    std::size_t line_ = 1;
    const ListForm& form_;
    Syntax syntax_;
    bool is_spreadsheet_;
    Field ignored_;
};

}  // namespace kmpdfa::tools
