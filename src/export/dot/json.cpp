// The graph as JSON, with a line for each pattern, state and edge. docs/drawing.md names the keys.
#include <kmpdfa/dot.hpp>

#include <cstdint>
#include <set>
#include <vector>

#include "graph.hpp"
#include "json_text.hpp"
#include "outline.hpp"
#include "spelling.hpp"

namespace kmpdfa {
namespace detail::dot {
namespace {

// Past this many bytes of patterns, a list of them all would be far larger than the window itself.
constexpr std::size_t max_listed_pattern_bytes = std::size_t{16} << 20;

std::string pattern_of(const Graph& graph, std::size_t index, bool with_index) {
    const Automaton& automaton = graph.automaton();
    const std::string_view name = automaton.name(index);
    const std::string classes =
        automaton.is_literal() ? "" : json::text(automaton.class_pattern(index).to_hex());
    return json::object({{"index", with_index ? std::to_string(index) : ""},
                         {"name", name.empty() ? "" : json::text(unquoted(spell_text(name)))},
                         {"text", json::text(unquoted(graph.spelling(index)))},
                         {"hex", json::text(hex_of(automaton.pattern(index)))},
                         {"classes", classes}});
}

bool is_huge_set(const Graph& graph) {
    std::size_t bytes = 0;
    for (std::size_t index = 0; index < graph.automaton().pattern_count(); ++index) {
        bytes += graph.automaton().pattern(index).size();
    }
    return graph.is_set() && bytes > max_listed_pattern_bytes;
}

/// The patterns that end in the window's states or in the trace.
std::set<std::size_t> mentioned_patterns(const Graph& graph) {
    std::set<std::size_t> indices;
    for (State state = graph.first(); state <= graph.last(); ++state) {
        for (const std::size_t index : graph.automaton().patterns_at(state)) indices.insert(index);
    }
    for (const Match match : graph.automaton().find_all(graph.trace()))
        indices.insert(match.pattern);
    return indices;
}

std::string patterns_of(const Graph& graph) {
    json::Lines lines;
    if (is_huge_set(graph)) {
        for (const std::size_t index : mentioned_patterns(graph)) {
            lines.add(pattern_of(graph, index, true));
        }
    } else {
        for (std::size_t index = 0; index < graph.automaton().pattern_count(); ++index) {
            lines.add(pattern_of(graph, index, false));
        }
    }
    return lines.close();
}

std::string states_of(const Graph& graph) {
    const Automaton& automaton = graph.automaton();
    json::Lines lines;
    for (State state = graph.first(); state <= graph.last(); ++state) {
        lines.add(json::object({
            {"id", std::to_string(state)},
            {"depth", std::to_string(graph.depth(state))},
            {"failure", std::to_string(graph.failure(state))},
            {"accepting", json::boolean(automaton.is_match(state))},
            {"patterns", json::numbers<std::size_t>(automaton.patterns_at(state))},
        }));
    }
    return lines.close();
}

std::string edges_of(const std::vector<Edge>& edges) {
    json::Lines lines;
    for (const Edge& edge : edges) {
        lines.add(json::object({
            {"from", std::to_string(edge.from)},
            {"to", std::to_string(edge.to)},
            {"kind", json::text(to_string(edge.kind))},
            {"label",
             json::text(edge.to == 0 ? spell_ranges(edge.bytes) : spell_class(edge.bytes))},
            {"bytes", json::numbers<std::uint8_t>(edge.bytes)},
            {"traced", edge.traced ? "true" : ""},
        }));
    }
    return lines.close();
}

std::string runs_of(const Graph& graph) {
    json::Lines lines;
    for (const Tree& tree : outline_of(graph)) {
        for (const Run& run : tree.runs) {
            lines.add(json::object({
                {"from", std::to_string(run.from)},
                {"to", std::to_string(run.to())},
                {"kind", json::text(to_string(EdgeKind::match))},
                {"label", json::text(label_of(graph, run))},
                {"traced", run.walked() == Walked::all ? "true" : ""},
            }));
        }
    }
    return lines.close();
}

std::string matches_of(const Graph& graph) {
    json::Lines lines;
    for (const Match match : graph.automaton().find_all(graph.trace())) {
        lines.add(json::object({{"begin", std::to_string(match.begin)},
                                {"end", std::to_string(match.end)},
                                {"pattern", std::to_string(match.pattern)}}));
    }
    return lines.close();
}

}  // namespace
}  // namespace detail::dot

std::string to_json(const Automaton& automaton, const DotOptions& options) {
    using namespace detail::dot;
    namespace json = detail::json;
    const Graph graph(automaton, options);
    // The edges come first, since they refuse what is too large.
    const std::string edges =
        options.view == View::outline ? runs_of(graph) : edges_of(graph.edges());

    std::string out = "{";
    const auto add = [&out](std::string_view key, const std::string& value) {
        out.append(out.size() > 1 ? ",\n  " : "\n  ").append(json::text(key) + ": ").append(value);
    };
    add("view", json::text(to_string(options.view)));
    add("ignore_case", json::boolean(automaton.ignore_case()));
    add("state_count", std::to_string(automaton.state_count()));
    add("patterns", patterns_of(graph));
    add("states", states_of(graph));
    add("edges", edges);
    if (options.trace) {
        add("walk", json::numbers<State>(graph.walk()));
        add("matches", matches_of(graph));
    }
    return out + "\n}\n";
}

}  // namespace kmpdfa
