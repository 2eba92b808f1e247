// What is drawn, and the row and column of each state: a line for one literal, a tree for a set.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

/// The view's edges but those left to the legend, and the tree's edges that lead into the window.
std::vector<Edge> edges_to_draw(const Graph& graph);

/// The window's states, and both ends of every edge.
std::set<State> states_to_draw(const Graph& graph, std::span<const Edge> edges);

/// For `states` and their ancestors: the lowest index of a pattern that passes through each.
std::unordered_map<State, std::size_t> first_patterns(const Graph& graph,
                                                      const std::set<State>& states);

/// Where a state stands in the grid.
struct Slot {
    std::size_t column = 0;
    std::size_t row = 0;  ///< From the top.
};

/// Columns go by depth. A state's first child stays in its row and the others begin new rows, in
/// the order in which the patterns were given.
struct Grid {
    Grid(const Graph& graph, std::span<const Edge> edges);

    std::map<State, Slot> slots;
    std::size_t column_count = 0;
    std::size_t row_count = 1;
};

}  // namespace kmpdfa::detail::dot
