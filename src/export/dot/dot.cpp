#include <kmpdfa/dot.hpp>

#include "graph.hpp"
#include "spelling.hpp"

namespace kmpdfa {

std::string to_dot(const Automaton& automaton, const DotOptions& options) {
    using namespace detail::dot;
    const Graph graph(automaton, options);
    std::string out = "digraph kmpdfa {\n  rankdir=LR;\n  node [shape=circle];\n";
    for (State state = graph.first(); state <= graph.last(); ++state) {
        out += "  " + std::to_string(state);
        out += automaton.is_match(state) ? " [shape=doublecircle];\n" : ";\n";
    }
    for (const Edge& edge : graph.edges()) {
        out += "  " + std::to_string(edge.from) + " -> " + std::to_string(edge.to) + " [label=\"";
        for (const char c : spell_ranges(edge.bytes)) {
            if (c == '"' || c == '\\') out += '\\';
            out += c;
        }
        out += edge.kind == EdgeKind::failure ? "\", style=dashed];\n" : "\"];\n";
    }
    return out + "}\n";
}

}  // namespace kmpdfa
