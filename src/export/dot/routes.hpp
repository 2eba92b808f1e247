// The curve of each edge, and the place of its label.
#pragma once

#include <span>
#include <vector>

#include "frame.hpp"
#include "graph.hpp"
#include "spline.hpp"

namespace kmpdfa::detail::dot {

struct Drawn {
    Spline spline;
    Point label_centre;
};

/// One result for each edge. Where edges merge, one of them draws the shared part and its
/// arrowhead: a traced edge, if there is one.
std::vector<Drawn> route_edges(const Graph& graph, const Frame& frame, std::span<const Edge> edges);

/// The arrow that marks state 0, which must be in the frame.
Spline start_arrow(const Frame& frame);

}  // namespace kmpdfa::detail::dot
