#include "dot_text.hpp"

#include "caption.hpp"
#include "spelling.hpp"

namespace kmpdfa::detail::dot {
namespace {

constexpr double points_per_inch = 72;
constexpr int legend_leading = 2;

std::string x_and_y(Point point) {
    return number(point.x) + ',' + number(point.y);
}

}  // namespace

std::string in_inches(double points) {
    return number(points / points_per_inch, 1000);
}

std::string coordinates(const Spline& spline) {
    std::string text = spline.has_arrow ? "e," + x_and_y(spline.tip) + ' ' : "";
    for (const Point point : spline.points) text += x_and_y(point) + ' ';
    text.pop_back();
    return text;
}

std::string in_quotes(Point point) {
    return '"' + x_and_y(point) + '"';
}

std::string in_quotes(const Spline& spline) {
    return '"' + coordinates(spline) + '"';
}

// In a label, Graphviz expands HTML's entities as well as its own backslash sequences.
std::string in_quotes(std::string_view text) {
    std::string label = "\"";
    for (const char c : text) {
        switch (c) {
            case '"': label += "\\\""; break;
            case '\\': label += "\\\\"; break;
            case '\n': label += "\\n"; break;
            case '&': label += "&amp;"; break;
            default: label += c;
        }
    }
    return label + '"';
}

std::string in_quotes(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text += (text.empty() ? "" : "\n") + line;
    return in_quotes(text);
}

std::string caption_nodes(const Graph& graph, const std::vector<std::string>& legend, Point top,
                          CaptionStyle style) {
    const auto next_place = [&](double height) {
        top.y -= style.gap + height;
        return in_quotes(Point{top.x, top.y + height / 2});
    };
    std::string nodes = "  node [shape=plain, fixedsize=false];\n";
    if (graph.options().trace) {
        const Tape tape(graph);
        nodes += "  trace [pos=" + next_place(tape.height) + ", label=<" + tape.html + ">];\n";
    }
    const double height = (style.font_size + legend_leading) * static_cast<double>(legend.size());
    return nodes + "  legend [fontname=Helvetica, fontsize=" + number(style.font_size) +
           ", fontcolor=gray30, pos=" + next_place(height) + ", label=" + in_quotes(legend) +
           "];\n";
}

}  // namespace kmpdfa::detail::dot
