#include "data.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <iterator>
#include <set>
#include <utility>
#include <vector>

#include "export/dot/alphabet.hpp"
#include "export/dot/caption.hpp"
#include "export/dot/frame.hpp"
#include "export/dot/graph.hpp"
#include "export/dot/json_text.hpp"
#include "export/dot/routes.hpp"
#include "export/dot/spelling.hpp"

namespace kmpdfa::detail::page {
namespace {

using namespace dot;

constexpr std::size_t max_name_characters = 32;
constexpr std::size_t max_sample_patterns = 3;

/// Bytes in rising order, each once.
std::string united(const std::string& some, const std::string& others) {
    std::string all;
    std::ranges::set_union(some, others, std::back_inserter(all), {}, value_of, value_of);
    return all;
}

/// The patterns as the matching edges spell them, read backward from the states where they end.
struct Spelled {
    explicit Spelled(const Graph& graph)
        : allowed(graph.automaton().pattern_count()),
          expected(graph.window_size()),
          begun(graph.window_size(), no_pattern) {
        std::vector<std::vector<Edge>> into(graph.window_size());
        for (Edge& edge : graph.edges()) {
            if (!lengthens(edge.kind)) continue;
            expected[edge.from] = united(expected[edge.from], edge.bytes);
            into[edge.to].push_back(std::move(edge));
        }
        std::vector<std::set<State>> ends(allowed.size());
        for (State state = 0; state <= graph.last(); ++state) {
            for (const std::size_t index : graph.automaton().patterns_at(state)) {
                if (graph.automaton().pattern(index).size() == graph.depth(state)) {
                    ends[index].insert(state);
                }
            }
        }
        for (std::size_t index = 0; index < allowed.size(); ++index) {
            allowed[index].resize(graph.automaton().pattern(index).size());
            read_backward(index, std::move(ends[index]), into);
        }
        begun[0] = 0;
    }

    void read_backward(std::size_t index, std::set<State> states,
                       const std::vector<std::vector<Edge>>& into) {
        for (auto bytes = allowed[index].rbegin(); bytes != allowed[index].rend(); ++bytes) {
            for (const State state : std::exchange(states, {})) {
                begun[state] = std::min(begun[state], index);
                for (const Edge& edge : into[state]) {
                    *bytes = united(*bytes, edge.bytes);
                    states.insert(edge.from);
                }
            }
        }
    }

    std::vector<std::vector<std::string>> allowed;  ///< By pattern and offset.
    std::vector<std::string> expected;              ///< By state: the bytes that lead deeper.
    std::vector<std::size_t> begun;  ///< By state: the first pattern that it is a prefix of.
};

std::string patterns_of(const Graph& graph, const Spelled& spelled) {
    const Automaton& automaton = graph.automaton();
    const auto byte = [](char value) { return json::text(spell_byte(value)); };
    const auto bytes = [](const std::string& values) { return json::text(spell_class(values)); };
    json::Lines lines;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        lines.add(json::object({
            {"name", json::text(graph.name(index, max_name_characters))},
            {"cells", automaton.is_literal() ? json::array(automaton.pattern(index), byte)
                                             : json::array(spelled.allowed[index], bytes)},
        }));
    }
    return lines.close();
}

std::string states_of(const Graph& graph, const Spelled& spelled,
                      const std::vector<ByteClass>& alphabet) {
    json::Lines lines;
    for (State state = 0; state <= graph.last(); ++state) {
        const Row row = graph.row(state);
        const auto target = [&row](const ByteClass& byte_class) {
            return std::to_string(row[value_of(byte_class.bytes[0])]);
        };
        lines.add(json::object({
            {"depth", std::to_string(graph.depth(state))},
            {"failure", std::to_string(graph.failure(state))},
            {"patterns", json::numbers<std::size_t>(graph.automaton().patterns_at(state))},
            {"begins", std::to_string(spelled.begun[state])},
            {"expects", json::text(spell_class(spelled.expected[state]))},
            {"next", json::array(alphabet, target)},
        }));
    }
    return lines.close();
}

std::string class_of_each_byte(const std::vector<ByteClass>& alphabet) {
    std::array<std::size_t, byte_values> class_of{};
    for (std::size_t index = 0; index < alphabet.size(); ++index) {
        for (const char byte : alphabet[index].bytes) class_of[value_of(byte)] = index;
    }
    return json::numbers<std::size_t>(class_of);
}

std::string spelling_of_each_byte() {
    std::string bytes;
    for (std::size_t value = 0; value < byte_values; ++value) bytes += static_cast<char>(value);
    return json::array(bytes, [](char byte) { return json::text(spell_byte(byte)); });
}

/// On a page, y grows downward.
std::string point_of(Point point) {
    return '[' + number(point.x) + ',' + number(-point.y) + ']';
}

std::string curve_of(const Spline& spline) {
    return json::object({{"points", json::array(spline.points, point_of)},
                         {"tip", spline.has_arrow ? point_of(spline.tip) : ""}});
}

std::string places_of(const Graph& graph, const Frame& frame) {
    json::Lines lines;
    for (State state = 0; state <= graph.last(); ++state) {
        const std::vector<std::string> names = names_of(graph, state);
        lines.add(json::object({
            {"at", point_of(frame.centre(state))},
            {"names", json::array(names, json::text)},
            {"names_at", names.empty() ? "" : point_of(frame.names_centre(state))},
        }));
    }
    return lines.close();
}

/// An edge has a curve that ends where it merges, and a whole one for when it is lit.
std::string routes_of(const Graph& graph, const Frame& frame, const std::vector<Edge>& edges) {
    const std::vector<EdgeCurve> merged = route_edges(graph, frame, edges, Merging::on);
    const std::vector<EdgeCurve> whole = route_edges(graph, frame, edges, Merging::off);
    json::Lines lines;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        lines.add(json::object({
            {"from", std::to_string(edges[i].from)},
            {"to", std::to_string(edges[i].to)},
            {"kind", json::text(to_string(edges[i].kind))},
            {"label", json::text(label_of(edges[i]))},
            {"label_at", point_of(merged[i].label_centre)},
            {"curve", curve_of(merged[i].spline)},
            {"whole", curve_of(whole[i].spline)},
        }));
    }
    return lines.close();
}

/// What to_dot draws with no trace.
std::string picture_of(const Automaton& automaton, DotOptions options, View view) {
    options.view = view;
    options.trace.reset();
    const Graph graph(automaton, options);
    const std::vector<Edge> edges = edges_to_draw(graph);
    const Frame frame(graph, edges);
    std::string legend;
    for (const std::string& line : legend_of(graph)) legend += (legend.empty() ? "" : " ") + line;
    return json::object({
        {"radius", number(frame.radius())},
        {"start", curve_of(start_arrow(frame))},
        {"legend", json::text(legend)},
        {"states", places_of(graph, frame)},
        {"edges", routes_of(graph, frame, edges)},
    });
}

/// The text without its last byte, or in UTF-8 without its last character.
std::string_view without_last_character(std::string_view text) {
    std::size_t size = text.size() - 1;
    while (size > 0 && std::countl_one(value_of(text[size])) == 1) --size;
    return text.substr(0, size);
}

/// The text that the page opens with. For each of the first patterns it has a near miss and then a
/// match, so that the reader sees the pattern shift.
std::string sample_text(const Automaton& automaton) {
    std::string text;
    const std::size_t count = std::min(automaton.pattern_count(), max_sample_patterns);
    for (std::size_t index = 0; index < count; ++index) {
        const std::string_view pattern = automaton.pattern(index);
        text.append(without_last_character(pattern)).append(pattern);
    }
    return text;
}

}  // namespace

std::string data_of(const Automaton& automaton, const DotOptions& options, bool in_hex) {
    if (options.view == View::outline) {
        throw Error(ErrorCode::invalid_argument,
                    "a page steps through every state, so it cannot show an outline; draw an SVG");
    }
    const Graph graph(automaton, options);
    if (!graph.is_whole()) {
        throw Error(ErrorCode::invalid_argument,
                    "a page walks the whole table, so it cannot show a window of states");
    }
    const std::vector<ByteClass> alphabet = alphabet_of(graph);
    if (automaton.state_count() > max_written_items / alphabet.size()) {
        throw Error(ErrorCode::table_too_large, "a page holds a table of at most " +
                                                    std::to_string(max_written_items) + " cells");
    }
    const Spelled spelled(graph);
    const auto label = [](const ByteClass& byte_class) { return json::text(byte_class.label); };
    return json::object({
        {"title", json::text(title_of(graph))},
        {"view", json::text(to_string(options.view))},
        {"text", json::numbers<std::uint8_t>(options.trace.value_or(sample_text(automaton)))},
        {"in_hex", json::boolean(in_hex)},
        {"is_line", json::boolean(!graph.is_tree())},
        {"bytes", spelling_of_each_byte()},
        {"classes", json::array(alphabet, label)},
        {"class_of", class_of_each_byte(alphabet)},
        {"patterns", patterns_of(graph, spelled)},
        {"states", states_of(graph, spelled, alphabet)},
        {"pictures", json::object({{"dfa", picture_of(automaton, options, View::dfa)},
                                   {"failure", picture_of(automaton, options, View::failure)}})},
    });
}

}  // namespace kmpdfa::detail::page
