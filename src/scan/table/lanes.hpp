// Interleaved walks. A lone walk waits on one load a byte; but the state depends only on the last
// `longest` bytes, so several walks over parts of a block, each begun longest - 1 bytes early, run
// side by side on one core. No text can slow them down, which makes them the floor of every search.
#pragma once

#include <cstddef>

#include "builder/table.hpp"
#include "scan/batch.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

/// Advances `scan` by one stretch of at most `limit` bytes: in lanes where the table and the room
/// in `batch` allow it, and else by the plain walk.
void walk_stretch(const Table& table, Scan& scan, std::size_t limit, Tactics& tactics,
                  Batch& batch) noexcept;

}  // namespace kmpdfa::detail
