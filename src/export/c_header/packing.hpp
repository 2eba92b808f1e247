// The packed layout. Most cells of a column are alike, so one default row holds the commonest cell
// of each column, and a state keeps only its cells that differ. All those share one array: each row
// is shifted until its cells fall on free places. A second array notes the column of each place,
// which tells a state's own cells from those of other states. No two rows have the same shift, so
// the shift serves as the state's number. For the pattern "ab", with the columns other, a and b:
//
//     row     other  a     b      shift        place    0  1  2  3  4
//     ""      ""     "a"   ""     0            column   .  .  .  b  .
//     "a"     ""     "a"   "ab"   1            next     .  .  .  2  .
//     "ab"    ""     "a"   ""     2            default  0  1  0
//
// A step from state s in column c takes next[s + c] if column[s + c] is c, and else default[c].
//
// Before a wildcard, or while a match waits for a longer one, most cells of a *row* are alike. Such
// a row may have a default of its own, which is packed as one more column.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "export/c_header/rows.hpp"

namespace kmpdfa::detail::c_header {

struct Packing {
    static constexpr std::size_t max_places = 0x10000;

    std::vector<std::uint32_t> shifts;  ///< By row. Accepting rows have the highest; row 0 has 0.
    std::vector<std::uint32_t> default_row;
    std::vector<std::uint32_t> columns;  ///< By place.
    std::vector<std::uint32_t> next;     ///< By place.
    bool has_row_defaults = false;       ///< In the column after the last.
};

/// Throws Error past Packing::max_places.
Packing pack(const Rows& rows);

}  // namespace kmpdfa::detail::c_header
