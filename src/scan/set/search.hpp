// The search of a set: a segment of text goes through the filter, its candidates are confirmed, and
// the work is charged to the account.
#pragma once

#include "confirm/piece_index.hpp"
#include "scan/set/filter.hpp"
#include "scan/turns.hpp"

namespace kmpdfa::detail {

/// All that search_set needs beside the table.
struct SetPlan {
    SetPlan(const Table& table, const Pieces& pieces, NibbleSieves sieves)
        : filter(pieces, sieves), index(table, pieces) {}

    SetPlan(const Table& table, ReadyReader& in, NibbleSieves sieves)
        : filter(table, in, sieves), index(table, in) {}

    void save(ReadyWriter& out) const {
        filter.save(out);
        index.save(out);
    }

    SetFilter filter;
    PieceIndex index;
};

/// The engine of Layout::pieces, for Overlap::yes. Each hit is one occurrence, so several may have
/// one end. It reads the text before `scan.at` too, and finds all that end after there. If
/// `scan.state` is not 0, it is the last hit's, and those that follow that hit at `scan.at` come
/// first.
std::size_t search_pieces(const Machine& machine, Scan& scan, Scratch& scratch, Hit* hits,
                          std::size_t capacity) noexcept;

/// The Filter of a table's plan that has a SetPlan.
void search_set(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept;

}  // namespace kmpdfa::detail
