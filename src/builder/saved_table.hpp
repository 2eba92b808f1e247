// A table in the ready part of a snapshot; see store/ready.hpp.
#pragma once

#include "builder/pattern_list.hpp"
#include "builder/table.hpp"
#include "store/ready.hpp"

namespace kmpdfa::detail {

/// Writes all of the table but its patterns, which are in the snapshot's source.
void save_table(const Table& table, ReadyWriter& out);

/// A view of what save_table wrote. Unless `in` is trusted, `patterns` must have passed
/// check_patterns, and the table is put through check_table.
Table open_table(const PatternArrays& patterns, bool ignore_case, ReadyReader& in);

}  // namespace kmpdfa::detail
