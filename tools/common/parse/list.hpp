// Lists of patterns, as editors and spreadsheets save them.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

/// Calls `on_line` with each line of `file` that is not empty. Lines end at LF, CRLF or CR. A
/// byte-order mark is dropped, and UTF-16 that has one is given as UTF-8.
///
/// Returns a note for the user if the encoding is in doubt, or else an empty string; the lines are
/// then the file's own bytes. Throws ParseError; one from `on_line` gains the line's number.
std::string parse_list(std::string_view file, const std::function<void(std::string_view)>& on_line);

}  // namespace kmpdfa::tools
