// Room for the edges that are not the tree's.
//
// Each is labelled where it leaves its state. So the edges into one state can merge without losing
// anything, and those from one row share one lane: a level run beside the row. Thirty edges into
// state 1 are then one line with thirty short branches.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <utility>

#include "graph.hpp"
#include "grid.hpp"

namespace kmpdfa::detail::dot {

inline bool is_loop(const Edge& edge) {
    return edge.from == edge.to;
}

inline bool takes_a_lane(const Edge& edge) {
    return edge.kind != EdgeKind::match && !is_loop(edge);
}

struct Lane {
    bool above = false;
    std::size_t level = 0;  ///< 1 is nearest to the row.
};

/// By an edge's source and target.
using Lanes = std::map<std::pair<State, State>, Lane>;

/// Short lanes lie inside long ones. On a line, a lane takes the side where it is crossed less. In
/// a tree it takes the side that faces its target, but an accepting state keeps one side free for
/// its names. No lane passes through a loop, which stands above its state.
Lanes assign_lanes(const Graph& graph, const Grid& grid, std::span<const Edge> edges);

}  // namespace kmpdfa::detail::dot
