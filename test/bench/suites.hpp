#pragma once

#include "cell.hpp"

namespace kmpdfa::bench {

inline constexpr std::size_t jobs_per_cell = 8;

void add_class_cells(std::vector<Cell>& cells);
void add_collection_cells(std::vector<Cell>& cells);

/// The cells of every suite. No text is read until a cell's jobs are made.
std::vector<Cell> all_cells();

}  // namespace kmpdfa::bench
