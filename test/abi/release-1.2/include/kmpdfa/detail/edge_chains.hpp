// A set in the failure layout as firmware holds it. Each state takes one byte and two cells.
//
// An edge of the trie is named by the state that it leads to. A state's edges form a chain, which
// runs on into the chain of its restart state. So a step takes the first edge with the right label,
// and needs neither a count of edges nor the restart state itself. 0 ends a chain, and is also
// where a byte that fits no edge leads.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {

/// The two cells of row s: the first edge to try from state s, and the edge to try after edge s.
inline constexpr std::size_t first_edge_column = 0;
inline constexpr std::size_t next_edge_column = 1;
inline constexpr std::size_t edge_columns = 2;

/// Chains the edges of `state`, which `for_each_edge` hands to its argument as (byte, child). The
/// arrays must begin as zeros, and the state's restart state must have been chained already.
template <class Cell, class ForEachEdge>
constexpr void chain_edges(State state, State restart, ForEachEdge for_each_edge,
                           std::uint8_t* labels, Cell* cells) {
    const Cell rest = cells[restart * edge_columns + first_edge_column];
    Cell* link = &cells[state * edge_columns + first_edge_column];
    for_each_edge([&](std::uint8_t byte, State child) {
        labels[child] = byte;
        *link = static_cast<Cell>(child);
        link = &cells[child * edge_columns + next_edge_column];
    });
    *link = rest;
}

template <class Cell>
struct EdgeStep {
    const std::uint8_t* labels;  ///< Folded, with ignore_case.
    const Cell* cells;
    bool ignore_case;

    constexpr State operator()(std::size_t state, std::uint8_t byte) const noexcept {
        if (ignore_case) byte = fold(byte);
        State edge = cells[state * edge_columns + first_edge_column];
        while (edge != 0 && labels[edge] != byte) {
            edge = cells[edge * edge_columns + next_edge_column];
        }
        return edge;
    }
};

}  // namespace kmpdfa::detail
