#include "grid.hpp"

#include <algorithm>
#include <utility>

namespace kmpdfa::detail::dot {
namespace {

/// Nearly every state of a tree has a failure link to state 0, and a copy of each edge of state 0.
/// They would bury the tree, so they are not drawn, and the legend says so.
bool is_implied(const Graph& graph, const Edge& edge) {
    if (!graph.is_tree() || graph.options().all_edges || edge.traced) return false;
    if (edge.kind == EdgeKind::failure) return edge.to == 0;
    return edge.kind == EdgeKind::fallback && graph.depth(edge.to) <= 1;
}

void assign_columns(const Graph& graph, Grid& grid) {
    // Depths that a window passes over take no column.
    std::map<std::size_t, std::size_t> column_of_depth;
    for (const auto& [state, slot] : grid.slots) column_of_depth.emplace(graph.depth(state), 0);
    for (auto& [depth, column] : column_of_depth) column = grid.column_count++;
    for (auto& [state, slot] : grid.slots) slot.column = column_of_depth[graph.depth(state)];
}

/// A window can cut the tree into several; each then has rows of its own.
void assign_rows(const Graph& graph, const std::set<State>& states, Grid& grid) {
    std::vector<State> stack;
    std::map<State, std::vector<State>> children;
    std::vector<State> last_first(states.begin(), states.end());
    const auto first = first_patterns(graph, states);
    std::stable_sort(last_first.begin(), last_first.end(),
                     [&first](State a, State b) { return first.at(a) > first.at(b); });
    for (const State state : last_first) {
        const bool is_root = state == 0 || !grid.slots.contains(graph.parent(state));
        (is_root ? stack : children[graph.parent(state)]).push_back(state);
    }

    grid.row_count = 0;
    while (!stack.empty()) {
        const std::vector<State>& below = children[stack.back()];
        grid.slots[stack.back()].row = grid.row_count;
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

// A pattern is followed only while it keeps to these states, so a window costs a step or two for
// each.
std::unordered_map<State, std::size_t> first_patterns(const Graph& graph,
                                                      const std::set<State>& states) {
    const Automaton& automaton = graph.automaton();
    std::unordered_map<State, std::size_t> first{{0, 0}};
    for (State state : states) {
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

Grid::Grid(const Graph& graph, std::span<const Edge> edges) {
    const std::set<State> states = states_to_draw(graph, edges);
    for (const State state : states) slots.try_emplace(state);
    assign_columns(graph, *this);
    if (graph.is_tree()) assign_rows(graph, states, *this);
}

}  // namespace kmpdfa::detail::dot
