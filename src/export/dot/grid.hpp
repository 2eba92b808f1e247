// Which row and column each state is drawn in: a line for one pattern, a tree for a set.
#pragma once

#include <cstddef>
#include <map>
#include <span>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

struct Cell {
    std::size_t column = 0;
    std::size_t row = 0;  ///< From the top.
};

/// Columns go by depth. A state's first child stays in its row and the others begin new rows, in
/// the order in which the patterns were given.
struct Grid {
    /// Places the window's states and both ends of every edge.
    Grid(const Graph& graph, std::span<const Edge> edges);

    std::map<State, Cell> cells;
    std::size_t column_count = 0;
    std::size_t row_count = 1;
};

}  // namespace kmpdfa::detail::dot
