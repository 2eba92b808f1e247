// Several walks at once. One walk must wait for a load at every byte. But a state depends only on
// the last `longest` bytes, so a walk that begins longest - 1 bytes early is in the right state
// when it gets to its own part of the text. Those bytes are its *warm-up*, and such a walk is a
// *lane*. Eight lanes run side by side on one core, so their loads overlap. No text makes them
// slower, which is why they take over wherever a filter fails.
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
