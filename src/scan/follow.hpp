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

namespace kmpdfa::detail {

/// What the account is charged, in what lanes spend on a byte of the same table.
struct Costs {
    std::size_t suspect;  ///< Listing a start and testing it again, without a branch.
    std::size_t jump;     ///< A mispredicted branch out of the walk, and one into it.
    std::size_t step;     ///< A lone walk's wait for a cell.
};

/// Links make lanes branch too, and so several times slower than rows do.
inline Costs costs_of(const Table& table) noexcept {
    return table.trie != nullptr ? Costs{1, 2, 2} : Costs{3, 32, 6};
}

/// What a filter has found among the starts from scan.at up to `end`.
struct Sifted {
    std::span<const Candidates> blocks;  ///< In order.
    std::size_t end;

    /// At most this many bytes from a start ruled it out. That many must follow every start before
    /// `end`.
    std::size_t window;
};

/// Advances `scan` to `sifted.end`, or until the batch is full, and returns the cost for the
/// account. The table must have levels.
std::size_t follow(const Table& table, const Sifted& sifted, Scan& scan, Batch& batch) noexcept;

}  // namespace kmpdfa::detail
