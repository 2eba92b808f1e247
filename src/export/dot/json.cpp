// The graph as JSON, with a line for each pattern, state and edge. docs/drawing.md names the keys.
#include <kmpdfa/dot.hpp>

#include <cstdint>
#include <vector>

#include "graph.hpp"
#include "spelling.hpp"

namespace kmpdfa {
namespace detail::dot {
namespace {

/// Spelled text holds no control character, so these two escapes are all that it needs.
std::string json_string(std::string_view spelled) {
    std::string json = "\"";
    for (const char c : spelled) {
        if (c == '"' || c == '\\') json += '\\';
        json += c;
    }
    return json + '"';
}

std::string boolean(bool value) {
    return value ? "true" : "false";
}

template <class Number, class Range>
std::string numbers(const Range& range) {
    std::string json = "[";
    for (const auto value : range) {
        if (json.size() > 1) json += ", ";
        json += std::to_string(static_cast<Number>(value));
    }
    return json + ']';
}

/// An array with each element on a line of its own.
class Lines {
public:
    void add(const std::string& element) {
        json_.append(json_.size() > 1 ? ",\n    " : "\n    ").append(element);
    }

    std::string close() const { return json_ + (json_.size() > 1 ? "\n  ]" : "]"); }

private:
    std::string json_ = "[";
};

std::string patterns_of(const Automaton& automaton) {
    Lines lines;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        const std::string text = spell_text(automaton.pattern(index));
        lines.add("{\"text\": " + json_string(text.substr(1, text.size() - 2)) +
                  ", \"hex\": " + json_string(hex_of(automaton.pattern(index))) + '}');
    }
    return lines.close();
}

std::string states_of(const Graph& graph) {
    Lines lines;
    for (State state = graph.first(); state <= graph.last(); ++state) {
        lines.add("{\"id\": " + std::to_string(state) +
                  ", \"depth\": " + std::to_string(graph.depth(state)) +
                  ", \"failure\": " + std::to_string(graph.failure(state)) +
                  ", \"accepting\": " + boolean(graph.automaton().is_match(state)) +
                  ", \"patterns\": " + numbers<std::size_t>(graph.automaton().patterns_at(state)) +
                  '}');
    }
    return lines.close();
}

std::string edges_of(const std::vector<Edge>& edges) {
    constexpr std::string_view kinds[] = {"match", "fallback", "failure"};
    Lines lines;
    for (const Edge& edge : edges) {
        lines.add("{\"from\": " + std::to_string(edge.from) +
                  ", \"to\": " + std::to_string(edge.to) +
                  ", \"kind\": " + json_string(kinds[static_cast<std::size_t>(edge.kind)]) +
                  ", \"label\": " + json_string(spell_ranges(edge.bytes)) + ", \"bytes\": " +
                  numbers<std::uint8_t>(edge.bytes) + (edge.traced ? ", \"traced\": true}" : "}"));
    }
    return lines.close();
}

std::string matches_of(const Graph& graph) {
    Lines lines;
    for (const Match match : graph.automaton().find_all(graph.trace())) {
        lines.add("{\"begin\": " + std::to_string(match.begin) +
                  ", \"end\": " + std::to_string(match.end) +
                  ", \"pattern\": " + std::to_string(match.pattern) + '}');
    }
    return lines.close();
}

}  // namespace
}  // namespace detail::dot

std::string to_json(const Automaton& automaton, const DotOptions& options) {
    using namespace detail::dot;
    const Graph graph(automaton, options);
    const std::string edges = edges_of(graph.edges());  // first, since it refuses what is too large

    std::string json = "{";
    const auto add = [&json](std::string_view key, const std::string& value) {
        json.append(json.size() > 1 ? ",\n  " : "\n  ")
            .append(json_string(key) + ": ")
            .append(value);
    };
    add("view", json_string(options.view == View::dfa ? "dfa" : "failure"));
    add("ignore_case", boolean(automaton.ignore_case()));
    add("state_count", std::to_string(automaton.state_count()));
    add("patterns", patterns_of(automaton));
    add("states", states_of(graph));
    add("edges", edges);
    if (options.trace) {
        add("walk", numbers<State>(graph.walk()));
        add("matches", matches_of(graph));
    }
    return json + "\n}\n";
}

}  // namespace kmpdfa
