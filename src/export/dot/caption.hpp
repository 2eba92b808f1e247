// The words around a picture: its title, its legend and the text of a trace.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "graph.hpp"

namespace kmpdfa::detail::dot {

// Blue and orange stay apart under the common kinds of colour blindness.
inline constexpr std::string_view trace_colour = "#1565c0";
inline constexpr std::string_view visited_fill = "#dbeafe";
inline constexpr std::string_view matched_fill = "#fdc77a";

/// The patterns, or the first of them. Plain text.
std::string title_of(const Graph& graph);

/// What a reader must know that the picture does not show. Plain text, a line each.
std::vector<std::string> legend_of(const Graph& graph);

/// The start of the traced text, with the state after each byte and the matches shaded.
struct Tape {
    explicit Tape(const Graph& graph);

    std::string html;   ///< A label in Graphviz's subset of HTML.
    double height = 0;  ///< In points.
};

}  // namespace kmpdfa::detail::dot
