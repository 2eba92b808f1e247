// The search of a set: a span of text goes through the filter, its candidates are confirmed, and
// the account is settled.
#pragma once

#include "confirm/piece_index.hpp"
#include "scan/set/filter.hpp"
#include "scan/turns.hpp"

namespace kmpdfa::detail {

/// All that search_set needs beside the table.
struct SetPlan {
    SetPlan(const Table& table, const Pieces& pieces, NibbleSieves sieves)
        : filter(pieces, sieves), index(table, pieces) {}

    SetFilter filter;
    PieceIndex index;
};

/// The Filter of a plan that has a SetPlan.
void search_set(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept;

}  // namespace kmpdfa::detail
