// The graph as JSON, with a line for each pattern, state and edge. docs/drawing.md names the keys.
#include <kmpdfa/dot.hpp>

#include <cstdint>
#include <set>
#include <vector>

#include "graph.hpp"
#include "json_text.hpp"
#include "spelling.hpp"

namespace kmpdfa {
namespace detail::dot {
namespace {

// Past this, a list of all the patterns would outweigh any window.
constexpr std::size_t max_listed_pattern_bytes = std::size_t{16} << 20;

/// What spell_text gave, as a JSON string that does not hold its quotes.
std::string without_quotes(std::string_view spelled) {
    return json::text(spelled.substr(1, spelled.size() - 2));
}

std::string pattern_of(const Graph& graph, std::size_t index, bool with_index) {
    const Automaton& automaton = graph.automaton();
    const std::string_view name = automaton.name(index);
    const std::string classes =
        automaton.is_literal() ? "" : json::text(automaton.class_pattern(index).to_hex());
    return json::object({{"index", with_index ? std::to_string(index) : ""},
                         {"name", name.empty() ? "" : without_quotes(spell_text(name))},
                         {"text", without_quotes(graph.spelling(index))},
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
    const std::string edges = edges_of(graph.edges());  // first, since it refuses what is too large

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
