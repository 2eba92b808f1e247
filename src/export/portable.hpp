// What C headers and images share: the form in which a table leaves the library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/edge_chains.hpp>

#include "builder/table.hpp"

namespace kmpdfa::detail {

/// The automaton's patterns in the layout that a header or an image gets. Its names, and where a
/// match may stand, must be read from `automaton` itself.
Automaton portable(const Automaton& automaton);

/// The cells in a row, if the patterns of `table` were exported in `layout`.
std::size_t column_count_in(const Table& table, Layout layout);

/// The arrays of edge_chains.hpp. They are empty unless `table` is a set in the failure layout.
struct Edges {
    explicit Edges(const Table& table);

    std::vector<std::uint8_t> labels;
    std::vector<std::uint32_t> cells;
};

}  // namespace kmpdfa::detail
