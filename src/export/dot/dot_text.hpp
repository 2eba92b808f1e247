// The pieces of Graphviz's language that every picture is written with.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph.hpp"
#include "spline.hpp"

namespace kmpdfa::detail::dot {

inline constexpr std::string_view graph_opening =
    "digraph kmpdfa {\n"
    "  layout=nop2;  // Keeps the places given below. Without it, dot chooses its own.\n"
    "  rankdir=LR;\n";

std::string in_inches(double points);

/// An edge's `pos` is one or more of these, with semicolons between.
std::string coordinates(const Spline& spline);

std::string in_quotes(Point point);
std::string in_quotes(const Spline& spline);
std::string in_quotes(std::string_view text);
std::string in_quotes(const std::vector<std::string>& lines);

/// In points.
struct CaptionStyle {
    int font_size;
    double gap;  ///< Above each of its parts.
};

/// The nodes that stand below `top`: the traced text if there is one, and the legend.
std::string caption_nodes(const Graph& graph, const std::vector<std::string>& legend, Point top,
                          CaptionStyle style);

}  // namespace kmpdfa::detail::dot
