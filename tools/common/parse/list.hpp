// Lists of patterns, as editors and spreadsheets save them.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "parse/parse_error.hpp"

namespace kmpdfa::tools {

/// What is taken of each line.
enum class Lines {
    whole,
    trimmed,  ///< All but the spaces at its ends.
    codes,    ///< The same, up to any `#`: in hex and IUPAC codes neither means anything else.
};

using OnLine = std::function<void(std::string_view line, std::size_t number)>;

/// Calls `on_line` with each line of `file` of which something is taken. Lines end at LF, CRLF or
/// CR. A byte-order mark is dropped, and UTF-16 that has one is given as UTF-8.
///
/// Nothing else is guessed. Returns a note for the user on each way in which the lines may not be
/// what was meant, naming the first such line. Throws ParseError; one from `on_line` gains the
/// line's number.
std::vector<std::string> parse_list(std::string_view file, Lines lines, const OnLine& on_line);

}  // namespace kmpdfa::tools
