// The plain walk: one table step a byte. It defines what every other engine must answer.
//
// Each function advances `scan` and needs room in `batch`; it stops early when that is full.
#pragma once

#include <cstddef>

#include "builder/table.hpp"
#include "scan/batch.hpp"

namespace kmpdfa::detail {

/// Walks up to the offset `end`.
void walk(const Table& table, Scan& scan, std::size_t end, Batch& batch) noexcept;

/// Takes at least one step, and goes on up to `end` unless it comes back to state 0.
void walk_to_rest(const Table& table, Scan& scan, std::size_t end, Batch& batch) noexcept;

/// Walks until the bytes that the state stands for all lie in this piece of text.
void walk_off_carry(const Table& table, Scan& scan, Batch& batch) noexcept;

}  // namespace kmpdfa::detail
