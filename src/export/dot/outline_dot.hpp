// The outline in Graphviz's language.
#pragma once

#include <string>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

std::string draw_outline(const Graph& graph);

}  // namespace kmpdfa::detail::dot
