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

/// A stream's state may stand for bytes of earlier chunks, which no filter can read. This walks
/// until all that it stands for lies in this chunk.
void walk_past_earlier_chunks(const Table& table, Scan& scan, Batch& batch) noexcept;

}  // namespace kmpdfa::detail
