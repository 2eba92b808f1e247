// An outline is set like a listing of folders, so that a pattern takes one line of text. A state's
// first run goes on in its row, unless names stand there. The others hang below it. Each label
// stands in a gap of its edge.
#include "outline_dot.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "caption.hpp"
#include "dot_text.hpp"
#include "frame.hpp"
#include "outline.hpp"
#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

// Lengths are in points. With these, the sixty replies of a modem fit within the margins of an A4
// page, also where each is called by its own bytes.
constexpr double outline_row_pitch = 12;
constexpr int outline_font_size = 9;
constexpr int box_font_size = 8;
constexpr double box_height = 10;
constexpr double box_padding = 2;
constexpr double line_before_label = 4;
constexpr double line_after_label = 11;  // with the arrowhead
constexpr double text_gap = 2;
constexpr double gap_before_names = 4;
constexpr double branch_corner = 4;
constexpr std::size_t max_label_columns = 48;

class OutlineWriter {
public:
    explicit OutlineWriter(const Graph& graph)
        : graph_(graph),
          outline_(outline_of(graph)),
          half_box_(box_padding +
                    width_of(std::to_string(*states_of(outline_).rbegin()), box_font_size) / 2) {}

    std::string write() && {
        write_defaults();
        for (const Tree& tree : outline_) {
            write_state(tree.root, {0, new_row()});
            for (const Run& run : tree.runs) place(run);
        }
        // The first edge to run along a shared line draws it, and that should be a traced one.
        std::ranges::stable_sort(branches_, {}, &Branch::walked);
        for (const Branch& branch : branches_) write_edge(branch);
        write_caption();
        return std::move(out_) + "}\n";
    }

private:
    struct Place {
        Point centre;
        bool is_row_taken = false;
    };

    /// A run, with its places.
    struct Branch {
        State from;
        std::string head;  ///< The id of the node where it ends.
        Walked walked;
        std::string label;
        double label_width;
        Point label_start;
    };

    template <class... Parts>
    void write(const Parts&... parts) {
        (out_.append(parts), ...);
    }

    void write_defaults() {
        write(graph_opening, "  pad=0.06;\n  label=", in_quotes(title_of(graph_)), ";\n",
              "  labelloc=t;\n  fontname=monospace;\n  fontsize=10;\n",
              "  node [shape=box, style=rounded, fixedsize=shape, margin=0, penwidth=0.6,",
              " fontname=monospace, fontsize=", number(box_font_size),
              ", width=", in_inches(2 * half_box_), ", height=", in_inches(box_height), "];\n",
              "  edge [color=gray45, penwidth=0.7, fontname=monospace, fontsize=",
              number(outline_font_size), ", arrowsize=0.55];\n");
    }

    double new_row() { return bottom_ -= outline_row_pitch; }

    void place(const Run& run) {
        Place& from = places_.at(run.from);
        const double y = std::exchange(from.is_row_taken, true) ? new_row() : from.centre.y;
        std::string label = label_of(graph_, run, max_label_columns);
        const double width = width_of(label, outline_font_size) + 2 * text_gap;
        const Point start{from.centre.x + half_box_ + line_before_label, y};
        const Point end{start.x + width + line_after_label + half_box_, y};

        std::string head = std::to_string(run.to());
        if (run.repeats) {
            head = "repeat_" + std::to_string(++repeats_);
            write_box(head, run.to(), end, true);
        } else {
            write_state(run.to(), end);
        }
        branches_.push_back({run.from, head, run.walked(), std::move(label), width, start});
    }

    void write_state(State state, Point centre) {
        write_box(std::to_string(state), state, centre, !graph_.in_window(state));
        const std::string names = names_beside(state);
        places_[state] = {centre, !names.empty()};
        if (names.empty()) return;

        // Set flush left in a box, the names begin at the same place in any font.
        const double width = width_of(names, outline_font_size);
        const double left = centre.x + half_box_ + gap_before_names;
        std::string label = in_quotes(names);
        label.insert(label.size() - 1, "\\l");
        write("  names_", std::to_string(state), " [shape=none, fontname=\"Courier-Bold\", ",
              "fontsize=", number(outline_font_size), ", width=", in_inches(width),
              ", pos=", in_quotes(Point{left + width / 2, centre.y}), ", label=", label, "];\n");
        right_ = std::max(right_, left + width);
    }

    /// Quotes mark bytes here, so a name that was given has none.
    std::string names_beside(State state) const {
        if (!graph_.has_names()) return "";
        const std::vector<std::size_t> patterns = graph_.automaton().patterns_at(state);
        std::string line;
        for (std::size_t i = 0; i < patterns.size(); ++i) {
            if (columns_of(line) > max_label_columns / 2) {
                return line + " and " + std::to_string(patterns.size() - i) + " more";
            }
            const std::string name = graph_.name(patterns[i], max_label_columns);
            line.append(i == 0 ? "" : ", ")
                .append(graph_.is_named(patterns[i]) ? unquoted(name) : name);
        }
        return line;
    }

    void write_box(const std::string& id, State state, Point centre, bool is_pale) {
        const bool accepts = graph_.automaton().is_match(state);
        write("  ", id, " [label=", std::to_string(state), ", pos=", in_quotes(centre));
        if (is_pale) {
            write(", color=gray75, fontcolor=gray45");
        } else if (graph_.is_visited(state)) {
            write(", style=\"rounded,filled\", color=", in_quotes(trace_colour), ", fillcolor=",
                  in_quotes(graph_.is_matched(state) ? matched_fill : visited_fill));
        } else if (accepts) {
            write(", style=\"rounded,filled\", fillcolor=gray85");
        }
        write(accepts ? ", penwidth=1.2" : "", "];\n");
        right_ = std::max(right_, centre.x + half_box_);
    }

    /// The part of an edge before its label.
    Spline lead_of(const Branch& branch) {
        const Point from = places_.at(branch.from).centre;
        Route route{branch.label_start, {from.x + half_box_, from.y}};
        if (branch.label_start.y != from.y) {
            // Siblings share the start of their routes, so these are merged backward.
            route = {route[0], {from.x, route[0].y}, {from.x, from.y - box_height / 2}};
            merges_.trim(route, branch_corner);
        }
        std::ranges::reverse(route);
        return rounded(std::move(route), branch_corner, false);
    }

    void write_edge(const Branch& branch) {
        const auto [left, y] = branch.label_start;
        const double right = left + branch.label_width;
        const Spline lead = lead_of(branch);
        const Spline arrow = rounded({{right, y}, {right + line_after_label, y}}, 0, true);
        write("  ", std::to_string(branch.from), " -> ", branch.head,
              " [label=", in_quotes(branch.label));
        if (branch.walked != Walked::none) {
            write(", color=", in_quotes(trace_colour), ", fontcolor=", in_quotes(trace_colour),
                  branch.walked == Walked::all ? ", penwidth=1.6" : "");
        }
        write(", lp=", in_quotes(Point{(left + right) / 2, y}), ", pos=\"", coordinates(lead), ";",
              coordinates(arrow), "\"];\n");
    }

    void write_caption() {
        std::vector<std::string> legend = legend_of(graph_);
        if (repeats_ > 0) {
            legend.emplace_back("A pale box repeats a state that is drawn in another row.");
        }
        if (std::ranges::count(branches_, Walked::some, &Branch::walked) > 0) {
            legend.emplace_back("The walk takes only a part of a thin blue edge.");
        }
        write(caption_nodes(graph_, legend, {(right_ - half_box_) / 2, bottom_},
                            {.font_size = outline_font_size, .gap = outline_row_pitch}));
    }

    const Graph& graph_;
    std::vector<Tree> outline_;
    double half_box_;  ///< Half the width of a state's box.
    double bottom_ = 0;
    double right_ = 0;
    std::size_t repeats_ = 0;
    std::map<State, Place> places_;
    std::vector<Branch> branches_;
    Merges merges_;
    std::string out_;
};

}  // namespace

std::string draw_outline(const Graph& graph) {
    return OutlineWriter(graph).write();
}

}  // namespace kmpdfa::detail::dot
