// The automaton as the tables that textbooks print.
#include <kmpdfa/dot.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include <kmpdfa/failure.hpp>

#include "graph.hpp"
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

/// The state numbers, and for one pattern the byte that each state expects.
std::vector<Line> headings(const Graph& graph) {
    std::vector<Line> lines{across(graph, "state", [](State j) { return std::to_string(j); })};
    if (graph.is_set()) return lines;
    const std::string_view pattern = graph.automaton().pattern();
    lines.push_back(across(graph, "pattern", [pattern](State j) {
        return j < pattern.size() ? spell_byte(pattern[j]) : "";
    }));
    return lines;
}

std::string pattern_name(const Graph& graph, std::size_t index) {
    return '#' + std::to_string(index) + ' ' +
           spell_text(graph.automaton().pattern(index), max_prefix_characters);
}

/// A set's states say little by their numbers, so each gets a line.
std::string state_list(const Graph& graph) {
    std::vector<Line> lines{{"state", "prefix", "failure", "shift", "matches"}};
    for (State state = graph.first(); state <= graph.last(); ++state) {
        const State failure = graph.failure(state);
        std::string names;
        for (const std::size_t index : graph.automaton().patterns_at(state)) {
            names += (names.empty() ? "" : ", ") + pattern_name(graph, index);
        }
        lines.push_back(
            {std::to_string(state),
             spell_text(graph.automaton().prefix(state), max_prefix_characters),
             state == 0 ? "" : std::to_string(failure),
             state == 0 ? "" : std::to_string(graph.depth(state) - graph.depth(failure)), names});
    }
    return aligned(lines, "><>><");
}

/// The bytes of the patterns, in rising order. With ignore_case, a letter's cases are one entry.
std::vector<std::string> alphabet_of(const Automaton& automaton) {
    std::array<std::string, byte_values> by_lowest;
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        for (const char byte : automaton.pattern(index)) {
            std::string cases = cases_of(byte, automaton.ignore_case());
            by_lowest[static_cast<std::uint8_t>(cases[0])].swap(cases);
        }
    }
    std::vector<std::string> alphabet(by_lowest.begin(), by_lowest.end());
    std::erase(alphabet, "");
    return alphabet;
}

std::string transition_table(const Graph& graph) {
    const std::vector<std::string> alphabet = alphabet_of(graph.automaton());
    graph.check_size(graph.window_size() * alphabet.size(), "cells");

    std::vector<Line> lines = headings(graph);
    const std::size_t first_line = lines.size();
    std::size_t byte_count = 0;
    for (const std::string& bytes : alphabet) {
        lines.push_back({spell_ranges(bytes)});
        byte_count += bytes.size();
    }
    for (State state = graph.first(); state <= graph.last(); ++state) {
        const Row row = graph.row(state);
        for (std::size_t i = 0; i < alphabet.size(); ++i) {
            const auto byte = static_cast<std::uint8_t>(alphabet[i][0]);
            lines[first_line + i].push_back(std::to_string(row[byte]));
        }
    }
    if (byte_count < byte_values)
        lines.push_back(across(graph, "other", [](State) { return "0"; }));
    return aligned(lines, "<") + (graph.is_set() ? '\n' + state_list(graph) : "");
}

std::string failure_table(const Graph& graph) {
    if (graph.is_set()) return state_list(graph);

    const FailureFunction function(graph.automaton().pattern(), graph.automaton().ignore_case());
    std::vector<Line> lines = headings(graph);
    const auto add = [&](const char* heading, const auto& values, State first_state) {
        lines.push_back(across(graph, heading, [&](State j) {
            const bool has_value = j >= first_state && j - first_state < values.size();
            return has_value ? std::to_string(values[j - first_state]) : "";
        }));
    };
    add("partial match", function.partial_match(), 0);
    add("next", function.next(), 0);
    add("border", function.borders(), 0);
    add("shift", function.shifts(), 1);
    return aligned(lines, "<");
}

/// How far the pattern moves along the text in one step: at once, or in the failure view link by
/// link, with a last 1 if even state 0 refuses the byte.
std::string shift_of(const Graph& graph, State from, State to) {
    const std::size_t whole = graph.depth(from) + 1 - graph.depth(to);
    if (whole == 0) return "";
    if (graph.options().view == View::dfa) return std::to_string(whole);

    std::string sum;
    for (; from != graph.parent(to); from = graph.failure(from)) {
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
            if (graph.is_set()) matches += pattern_name(graph, index) + ' ';
            matches +=
                spell_span({offset + 1 - graph.automaton().pattern(index).size(), offset + 1});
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
    return options.view == View::failure ? failure_table(graph) : transition_table(graph);
}

}  // namespace kmpdfa
