// Room for the edges that are not the tree's.
//
// Such an edge leaves its state, and runs along a *channel*: a horizontal line above or below its
// row. Each edge is labelled where it leaves its state, so the edges into one state can merge
// without losing anything. Those from one row share one channel. Thirty edges into state 1 are then
// one line with thirty short branches.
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

inline bool takes_a_channel(const Edge& edge) {
    return edge.kind != EdgeKind::match && !is_loop(edge);
}

struct Channel {
    bool above = false;
    std::size_t level = 0;  ///< 1 is nearest to the row.
};

/// By an edge's source and target.
using Channels = std::map<std::pair<State, State>, Channel>;

/// Short channels lie inside long ones. On a line, a channel takes the side where it is crossed
/// less. In a tree it takes the side that faces its target, but an accepting state keeps one side
/// free for its names. No channel passes through a loop, which stands above its state.
Channels assign_channels(const Graph& graph, const Grid& grid, std::span<const Edge> edges);

}  // namespace kmpdfa::detail::dot
