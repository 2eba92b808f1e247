#include "grid.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace kmpdfa::detail::dot {
namespace {

void assign_columns(const Graph& graph, Grid& grid) {
    // Depths that a window passes over take no column.
    std::map<std::size_t, std::size_t> column_of_depth;
    for (const auto& [state, cell] : grid.cells) column_of_depth.emplace(graph.depth(state), 0);
    for (auto& [depth, column] : column_of_depth) column = grid.column_count++;
    for (auto& [state, cell] : grid.cells) cell.column = column_of_depth[graph.depth(state)];
}

/// A window can cut the tree into several; each then has rows of its own.
void assign_rows(const Graph& graph, Grid& grid) {
    std::vector<State> stack;
    std::map<State, std::vector<State>> children;
    std::vector<State> last_first;
    last_first.reserve(grid.cells.size());
    for (const auto& [state, cell] : grid.cells) last_first.push_back(state);
    std::stable_sort(last_first.begin(), last_first.end(), [&graph](State a, State b) {
        return graph.first_pattern(a) > graph.first_pattern(b);
    });
    for (const State state : last_first) {
        const bool is_root = state == 0 || !grid.cells.contains(graph.parent(state));
        (is_root ? stack : children[graph.parent(state)]).push_back(state);
    }

    grid.row_count = 0;
    while (!stack.empty()) {
        const std::vector<State>& below = children[stack.back()];
        grid.cells[stack.back()].row = grid.row_count;
        stack.pop_back();
        stack.insert(stack.end(), below.begin(), below.end());
        if (below.empty()) ++grid.row_count;
    }
}

}  // namespace

Grid::Grid(const Graph& graph, std::span<const Edge> edges) {
    for (State state = graph.first(); state <= graph.last(); ++state) cells.try_emplace(state);
    for (const Edge& edge : edges) {
        cells.try_emplace(edge.from);
        cells.try_emplace(edge.to);
    }
    assign_columns(graph, *this);
    if (graph.is_set()) assign_rows(graph, *this);
}

}  // namespace kmpdfa::detail::dot
