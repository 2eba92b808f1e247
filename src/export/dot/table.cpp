// The automaton as the tables that textbooks print.
#include <kmpdfa/dot.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "alphabet.hpp"
#include "graph.hpp"
#include "outline.hpp"
#include "spelling.hpp"

namespace kmpdfa {
namespace detail::dot {
namespace {

using Line = std::vector<std::string>;

constexpr std::size_t max_prefix_characters = 32;

// One long cell must not widen every line of its column.
constexpr std::size_t max_column_width = 40;

/// `alignment` has '<' for each column that is set flush left, and the rest are set flush right.
std::string aligned(const std::vector<Line>& lines, std::string_view alignment) {
    std::vector<std::size_t> widths;
    for (const Line& line : lines) {
        widths.resize(std::max(widths.size(), line.size()));
        for (std::size_t i = 0; i < line.size(); ++i) {
            widths[i] = std::max(widths[i], std::min(columns_of(line[i]), max_column_width));
        }
    }

    std::string text;
    for (const Line& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::string padding(widths[i] - std::min(widths[i], columns_of(line[i])), ' ');
            const bool is_left = i < alignment.size() && alignment[i] == '<';
            text.append(is_left ? line[i] + padding : padding + line[i]).append("  ");
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

/// A heading, and `cell(state)` for each state of the window.
template <class Cell>
Line across(const Graph& graph, std::string heading, Cell cell) {
    Line line{std::move(heading)};
    for (State state = graph.first(); state <= graph.last(); ++state) line.push_back(cell(state));
    return line;
}

/// The state numbers, and for a line what each state expects.
std::vector<Line> headings(const Graph& graph) {
    std::vector<Line> lines{across(graph, "state", [](State j) { return std::to_string(j); })};
    if (graph.is_tree()) return lines;
    const std::string_view pattern = graph.automaton().pattern();
    lines.push_back(across(graph, "pattern", [&](State j) -> std::string {
        if (j == pattern.size()) return "";
        if (graph.automaton().is_literal()) return spell_byte(pattern[j]);
        return spell_class(graph.edge_into(j + 1).bytes);
    }));
    return lines;
}

std::string pattern_name(const Graph& graph, std::size_t index) {
    return '#' + std::to_string(index) + ' ' + graph.name(index, max_prefix_characters);
}

std::string names_at(const Graph& graph, State state) {
    std::string names;
    for (const std::size_t index : graph.automaton().patterns_at(state)) {
        names += (names.empty() ? "" : ", ") + pattern_name(graph, index);
    }
    return names;
}

/// Where the states are a line, the table has no column of matches, so the pattern's name stands
/// above it. The hex of a class pattern is left out there, because it would only repeat the table.
std::string name_line(const Graph& graph) {
    if (graph.is_tree()) return "";
    const Automaton& automaton = graph.automaton();
    const std::vector<std::string>& names = graph.options().names;
    const bool may_be_named = !automaton.is_literal() && !names.empty() &&
                              names[0] != automaton.class_pattern(0).to_hex();
    return graph.is_named(0) || may_be_named ? graph.name(0) + '\n' : "";
}

/// A tree's states say little by their numbers, so each gets a line. A state of class patterns
/// stands for many prefixes, which have only their length in common.
std::string state_list(const Graph& graph) {
    const bool has_prefixes = graph.automaton().is_literal();
    std::vector<Line> lines{
        {"state", has_prefixes ? "prefix" : "depth", "failure", "shift", "matches"}};
    for (State state = graph.first(); state <= graph.last(); ++state) {
        const State failure = graph.failure(state);
        lines.push_back(
            {std::to_string(state),
             has_prefixes ? spell_text(graph.automaton().prefix(state), max_prefix_characters)
                          : std::to_string(graph.depth(state)),
             state == 0 ? "" : std::to_string(failure),
             state == 0 ? "" : std::to_string(graph.depth(state) - graph.depth(failure)),
             names_at(graph, state)});
    }
    return aligned(lines, has_prefixes ? "><>><" : ">>>><");
}

std::string transition_table(const Graph& graph) {
    const std::vector<ByteClass> alphabet = alphabet_of(graph);
    const auto named = std::ranges::count_if(alphabet, [](auto& c) { return c.label != "other"; });
    graph.check_size(graph.window_size() * static_cast<std::size_t>(named), "cells");

    std::vector<Line> lines = headings(graph);
    const std::size_t first_line = lines.size();
    for (const ByteClass& bytes : alphabet) lines.push_back({bytes.label});
    for (State state = graph.first(); state <= graph.last(); ++state) {
        const Row row = graph.row(state);
        for (std::size_t i = 0; i < alphabet.size(); ++i) {
            lines[first_line + i].push_back(std::to_string(row[value_of(alphabet[i].bytes[0])]));
        }
    }
    return name_line(graph) + aligned(lines, "<") +
           (graph.is_tree() ? '\n' + state_list(graph) : "");
}

std::string failure_table(const Graph& graph) {
    if (graph.is_tree()) return state_list(graph);

    const auto length = static_cast<State>(graph.automaton().max_length());
    std::vector<Line> lines = headings(graph);
    const auto add = [&](const char* heading, State first, State last, auto value) {
        lines.push_back(across(graph, heading, [&](State j) {
            return first <= j && j <= last ? std::to_string(value(j)) : "";
        }));
    };
    const auto border = [&graph](State j) { return std::int64_t{graph.failure(j)}; };
    add("partial match", 0, length - 1, [&](State j) { return border(j + 1); });
    add("next", 0, length - 1, [&](State j) { return j == 0 ? -1 : border(j); });
    add("border", 0, length, border);
    add("shift", 1, length, [&](State j) { return j - border(j); });
    return name_line(graph) + aligned(lines, "<");
}

std::string outline_table(const Graph& graph) {
    std::vector<Line> lines{{"from", "to", "reads", "matches"}};
    for (const Tree& tree : outline_of(graph)) {
        for (const Run& run : tree.runs) {
            lines.push_back({std::to_string(run.from), std::to_string(run.to()),
                             label_of(graph, run), names_at(graph, run.to())});
        }
    }
    return aligned(lines, ">><<");
}

/// How far the pattern moves along the text in one step: at once, or in the failure view link by
/// link, with a last 1 if even state 0 refuses the byte.
std::string shift_of(const Graph& graph, State from, State to) {
    const std::size_t whole = graph.depth(from) + 1 - graph.depth(to);
    if (whole == 0) return "";
    if (graph.options().view != View::failure) return std::to_string(whole);

    std::string sum;
    for (; from != 0 && graph.depth(from) >= graph.depth(to); from = graph.failure(from)) {
        sum += std::to_string(graph.depth(from) - graph.depth(graph.failure(from))) + '+';
    }
    return to == 0 ? sum + '1' : sum.substr(0, sum.size() - 1);
}

std::string step_table(const Graph& graph) {
    const std::string_view text = graph.trace();
    std::vector<Line> lines{{"offset", "byte", "state", "shift", "matches"}};
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
        const State from = graph.walk()[offset];
        const State to = graph.walk()[offset + 1];
        if (!graph.in_window(from) && !graph.in_window(to)) continue;

        std::string matches;
        for (const std::size_t index : graph.automaton().patterns_at(to)) {
            if (!matches.empty()) matches += ", ";
            if (graph.has_names()) matches += pattern_name(graph, index) + ' ';
            matches +=
                spell_offsets({offset + 1 - graph.automaton().pattern(index).size(), offset + 1});
        }
        lines.push_back({std::to_string(offset), spell_byte(text[offset]), std::to_string(to),
                         shift_of(graph, from, to), matches});
    }
    return aligned(lines, "><>><");
}

}  // namespace
}  // namespace detail::dot

std::string to_table(const Automaton& automaton, const DotOptions& options) {
    using namespace detail::dot;
    const Graph graph(automaton, options);
    if (options.trace) return step_table(graph);
    graph.check_window();
    if (options.view == View::outline) return outline_table(graph);
    return options.view == View::failure ? failure_table(graph) : transition_table(graph);
}

}  // namespace kmpdfa
