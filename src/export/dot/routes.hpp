// The curve of each edge, and the place of its label.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "frame.hpp"
#include "graph.hpp"
#include "spline.hpp"

namespace kmpdfa::detail::dot {

struct EdgeCurve {
    Spline spline;
    Point label_centre;
};

enum class Merging : std::uint8_t {
    off,  ///< Each edge runs all the way.
    on,   ///< One edge draws a shared part and its arrowhead: a traced edge, if there is one.
};

/// One result for each edge.
std::vector<EdgeCurve> route_edges(const Graph& graph, const Frame& frame,
                                   std::span<const Edge> edges, Merging merging);

/// The arrow that marks state 0, which must be in the frame.
Spline start_arrow(const Frame& frame);

}  // namespace kmpdfa::detail::dot
