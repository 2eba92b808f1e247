// Confirming candidates by the table. The walk begins in state 0 at a candidate, and goes on for as
// long as its state reaches back to the latest one; then it jumps to the next. It never goes back,
// so it takes at most one step a byte, and the table reports every match in its proper order.
//
// A start that was skipped can begin no match, but it may begin a short prefix of a pattern. So a
// state here may be shallower than the plain walk's, and is put right wherever a caller can see it.
#pragma once

#include <cstddef>
#include <span>

#include "build/table.hpp"
#include "scan/batch.hpp"
#include "scan/bits.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

/// What a filter has found among the starts from scan.at up to `end`.
struct Sifted {
    std::span<const Candidates> blocks;  ///< In order.
    std::size_t end;

    /// At most this many bytes from a start ruled it out. That many must follow every start before
    /// `end`.
    std::size_t window;

    std::size_t suspects = 0;  ///< The starts that took a second test.
};

/// Advances `scan` to `sifted.end`, or until the batch is full, and settles the account.
/// Returns false if that books the table's turn. The table must have levels.
bool follow(const Table& table, const Sifted& sifted, Scan& scan, Tactics& tactics,
            Batch& batch) noexcept;

}  // namespace kmpdfa::detail
