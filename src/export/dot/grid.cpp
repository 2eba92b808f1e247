#include "grid.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace kmpdfa::detail::dot {
namespace {

/// Nearly every state of a tree has a failure link to state 0, and a copy of each edge of state 0.
/// They would bury the tree, so the legend speaks for them.
bool is_implied(const Graph& graph, const Edge& edge) {
    if (!graph.is_tree() || graph.options().all_edges || edge.traced) return false;
    if (edge.kind == EdgeKind::failure) return edge.to == 0;
    return edge.kind == EdgeKind::fallback && graph.depth(edge.to) <= 1;
}

/// For the grid's states and those above them: the lowest index of a pattern that passes through.
/// A pattern is followed only while it keeps to these, so a window costs a step or two for each.
std::unordered_map<State, std::size_t> first_patterns(const Graph& graph, const Grid& grid) {
    const Automaton& automaton = graph.automaton();
    std::unordered_map<State, std::size_t> first{{0, 0}};
    for (const auto& [drawn, cell] : grid.cells) {
        State state = drawn;
        while (first.try_emplace(state, no_pattern).second) state = graph.parent(state);
    }
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        State state = 0;
        for (const char byte : automaton.pattern(index)) {
            state = automaton.next(state, byte);
            const auto entry = first.find(state);
            if (entry == first.end()) break;
            entry->second = std::min(entry->second, index);
        }
    }
    return first;
}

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
    const auto first = first_patterns(graph, grid);
    std::stable_sort(last_first.begin(), last_first.end(),
                     [&first](State a, State b) { return first.at(a) > first.at(b); });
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

std::vector<Edge> edges_to_draw(const Graph& graph) {
    std::vector<Edge> edges = graph.edges();
    std::erase_if(edges, [&graph](const Edge& edge) { return is_implied(graph, edge); });
    for (State state = graph.first(); state <= graph.last(); ++state) {
        if (state != 0 && !graph.in_window(graph.parent(state))) {
            edges.push_back(graph.edge_into(state));
        }
    }
    return edges;
}

std::set<State> states_to_draw(const Graph& graph, std::span<const Edge> edges) {
    std::set<State> states;
    for (State state = graph.first(); state <= graph.last(); ++state) states.insert(state);
    for (const Edge& edge : edges) states.insert({edge.from, edge.to});
    return states;
}

Grid::Grid(const Graph& graph, std::span<const Edge> edges) {
    for (const State state : states_to_draw(graph, edges)) cells.try_emplace(state);
    assign_columns(graph, *this);
    if (graph.is_tree()) assign_rows(graph, *this);
}

}  // namespace kmpdfa::detail::dot
