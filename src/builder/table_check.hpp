// What every search relies on in a table, checked for one that was read from a file.
//
// A table that passes need not find its patterns. But it keeps these invariants, which is all that
// the engines and the rules need in order to stay within their arrays and their text, and to end:
//
// 1. Every state, class, report and pattern that it names exists.
// 2. Only state 0 has the depth 0, and no step leads more than one deeper. So a state never stands
//    for more text than was read.
// 3. A state's restart state is less deep, so every fall through restart states ends.
// 4. No pattern that ends in a state is longer than that state is deep, so no match begins before
//    the text. Each report is followed by a shorter pattern or a later one, so every chain ends.
// 5. Every state has a prefix, with as many bytes as it is deep.
#pragma once

#include "builder/table.hpp"

namespace kmpdfa::detail {

/// Throws Error, with image_invalid, unless those hold. The arrays must have the sizes that the
/// table's counts give them. Takes time linear in them.
void check_table(const Table& table);

}  // namespace kmpdfa::detail
