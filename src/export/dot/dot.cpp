// The graph in Graphviz's language. graph.hpp describes the steps that lay it out.
#include <kmpdfa/dot.hpp>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "caption.hpp"
#include "dot_text.hpp"
#include "frame.hpp"
#include "graph.hpp"
#include "outline.hpp"
#include "outline_dot.hpp"
#include "routes.hpp"
#include "spelling.hpp"

namespace kmpdfa {
namespace detail::dot {
namespace {

class DotWriter {
public:
    explicit DotWriter(const Graph& graph)
        : graph_(graph), edges_(edges_to_draw(graph)), frame_(graph, edges_) {}

    std::string write() && {
        write_defaults();
        for (const auto& [state, slot] : frame_.grid().slots) write_state(state);
        if (frame_.grid().slots.contains(0)) write_start();
        if (!graph_.is_tree()) write_gaps();

        const std::vector<EdgeCurve> drawn = route_edges(graph_, frame_, edges_, Merging::on);
        for (std::size_t i = 0; i < edges_.size(); ++i) write_edge(edges_[i], drawn[i]);
        write(
            caption_nodes(graph_, legend_of(graph_), frame_.foot(), {.font_size = 11, .gap = 16}));
        return std::move(out_) + "}\n";
    }

private:
    template <class... Parts>
    void write(const Parts&... parts) {
        (out_.append(parts), ...);
    }

    void write_defaults() {
        write(graph_opening, "  pad=0.15;\n  label=", in_quotes(title_of(graph_) + "\n "), ";\n",
              "  labelloc=t;\n  fontname=monospace;\n  fontsize=15;\n",
              "  node [shape=circle, fixedsize=true, fontname=monospace, fontsize=",
              number(name_font_size), ", width=", in_inches(2 * frame_.radius()), "];\n",
              "  edge [fontname=monospace, fontsize=", number(label_font_size),
              ", arrowsize=", number(arrow_length / 10), "];\n");
    }

    void write_state(State state) {
        write("  ", std::to_string(state), " [pos=", in_quotes(frame_.centre(state)));
        if (graph_.automaton().is_match(state)) write(", shape=doublecircle");
        if (const auto names = names_of(graph_, state); !names.empty()) {
            write(", xlabel=", in_quotes(names), ", xlp=", in_quotes(frame_.names_centre(state)));
        }

        const bool is_visited = graph_.is_visited(state);
        if (!graph_.in_window(state)) {
            write(", fontcolor=gray40, style=", is_visited ? "\"dotted,filled\"" : "dotted");
        } else if (is_visited) {
            write(", style=filled");
        }
        if (is_visited) {
            write(", color=", in_quotes(trace_colour), ", fillcolor=",
                  in_quotes(graph_.is_matched(state) ? matched_fill : visited_fill));
        }
        write("];\n");
    }

    void write_start() {
        const Spline arrow = start_arrow(frame_);
        write("  start [shape=point, width=0.06, pos=", in_quotes(arrow.points[0]), "];\n",
              "  start -> 0 [pos=", in_quotes(arrow), "];\n");
    }

    /// An ellipsis wherever a window leaves out a part of the line.
    void write_gaps() {
        State previous = frame_.grid().slots.begin()->first;
        for (const auto& [state, slot] : frame_.grid().slots) {
            if (state > previous + 1) {
                write("  gap_", std::to_string(state), " [shape=none, label=\"···\", pos=",
                      in_quotes(Point{frame_.left_label_x(state), 0}), "];\n");
            }
            previous = state;
        }
    }

    void write_edge(const Edge& edge, const EdgeCurve& drawn) {
        write("  ", std::to_string(edge.from), " -> ", std::to_string(edge.to), " [");
        if (edge.kind == EdgeKind::failure) {
            write("style=dashed");
        } else {
            write("label=", in_quotes(label_of(edge)));
        }
        const bool is_match = lengthens(edge.kind);
        write(is_match ? ", style=bold" : ", constraint=false");
        if (edge.traced) {
            write(", color=", in_quotes(trace_colour), ", fontcolor=", in_quotes(trace_colour),
                  ", penwidth=", is_match ? "2.8" : "1.6");
        } else if (!is_match) {
            write(", color=gray55, fontcolor=gray30");
        }
        if (edge.kind != EdgeKind::failure) write(", lp=", in_quotes(drawn.label_centre));
        write(", pos=", in_quotes(drawn.spline), "];\n");
    }

    const Graph& graph_;
    std::vector<Edge> edges_;
    Frame frame_;
    std::string out_;
};

}  // namespace
}  // namespace detail::dot

std::string to_dot(const Automaton& automaton, const DotOptions& options) {
    const detail::dot::Graph graph(automaton, options);
    if (options.view == View::outline) return detail::dot::draw_outline(graph);
    return detail::dot::DotWriter(graph).write();
}

std::size_t states_around(const Automaton& automaton, const DotOptions& options) {
    using namespace detail::dot;
    const Graph graph(automaton, options);
    const std::set<State> drawn = options.view == View::outline
                                      ? states_of(outline_of(graph))
                                      : states_to_draw(graph, edges_to_draw(graph));
    return static_cast<std::size_t>(
        std::ranges::count_if(drawn, [&](State state) { return !graph.in_window(state); }));
}

}  // namespace kmpdfa
