#pragma once

#include "cell.hpp"

namespace kmpdfa::bench {

/// The cells of every suite. No text is read until a cell's jobs are made.
std::vector<Cell> all_cells();

}  // namespace kmpdfa::bench
