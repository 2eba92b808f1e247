// Lists of patterns, as editors and spreadsheets save them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "parse/parse_error.hpp"
#include "parse/rows.hpp"

namespace kmpdfa::tools {

using OnRow = std::function<void(const Row& row)>;

/// Calls `on_row` with each row of `file` that is not empty, a comment or the header. Lines end at
/// LF, CRLF or CR. A byte-order mark is dropped, and UTF-16 that has one is given as UTF-8.
///
/// Nothing else is guessed. Returns a note for the user on each way in which the rows may not be
/// what was meant, naming the first such line. Throws ParseError, also for a row that lacks a
/// column; one from `on_row` gains the line's number.
std::vector<std::string> parse_list(std::string_view file, const ListForm& form, Syntax syntax,
                                    const OnRow& on_row);

}  // namespace kmpdfa::tools
