#pragma once

#include "cell.hpp"

namespace kmpdfa::bench {

void add_rule_cells(std::vector<Cell>& cells);

}  // namespace kmpdfa::bench
