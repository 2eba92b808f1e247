#include "graph.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "export/refusal.hpp"
#include "spelling.hpp"
#include "variant.hpp"

namespace kmpdfa::detail::dot {
namespace {

/// Nothing may read the states before this check, since there may be none.
Automaton drawable(const Automaton& automaton) {
    check_exportable(automaton, "a picture");
    return as_compiled(automaton);
}

State last_in_window(const Automaton& automaton, StateRange window) {
    const auto last = static_cast<State>(automaton.state_count() - 1);
    if (window.first > last) {
        throw Error(ErrorCode::invalid_argument,
                    "the window begins at state " + std::to_string(window.first) +
                        ", but the last state is " + std::to_string(last));
    }
    if (window.first > window.last) {
        throw Error(ErrorCode::invalid_argument,
                    "the window begins at state " + std::to_string(window.first) +
                        ", after its end at " + std::to_string(window.last));
    }
    return std::min(window.last, last);
}

}  // namespace

std::string_view to_string(EdgeKind kind) {
    if (lengthens(kind)) return "match";
    return kind == EdgeKind::failure ? "failure" : "fallback";
}

std::string_view to_string(View view) {
    if (view == View::outline) return "outline";
    return view == View::dfa ? "dfa" : "failure";
}

Graph::Graph(const Automaton& given, const DotOptions& options)
    : Links(drawable(given)),
      options_(options),
      last_(last_in_window(automaton(), options.states)),
      visited_(automaton().state_count()),
      matched_(automaton().state_count()) {
    if (options.view > View::outline) {
        throw Error(ErrorCode::invalid_argument, "the view is none of View's values");
    }
    if (options.view == View::outline && options.all_edges) {
        throw Error(ErrorCode::invalid_argument,
                    "an outline has the matching edges alone; for all edges, choose another view");
    }
    if (!options.names.empty() && options.names.size() != automaton().pattern_count()) {
        throw Error(ErrorCode::invalid_argument,
                    "there are " + counted(options.names.size(), "name", "names") + " for " +
                        counted(automaton().pattern_count(), "pattern", "patterns"));
    }
    if (options.trace) follow(*options.trace);
}

bool Graph::is_named(std::size_t index) const {
    if (!automaton().name(index).empty()) return true;
    return !options_.names.empty() && automaton().is_literal() &&
           options_.names[index] != automaton().pattern(index);
}

std::string Graph::name(std::size_t index, std::size_t max_characters) const {
    const std::string_view own = automaton().name(index);
    if (options_.names.empty() && !own.empty()) return spell_text(own, max_characters);
    return spelling(index, max_characters);
}

std::string Graph::spelling(std::size_t index, std::size_t max_characters) const {
    const auto spell = automaton().is_literal() ? spell_text : spell_hex;
    if (!options_.names.empty()) return spell(options_.names[index], max_characters);
    if (!automaton().is_literal()) {
        const Pattern pattern = automaton().class_pattern(index);
        if (!pattern.is_literal()) return spell_hex(pattern.to_hex(), max_characters);
    }
    return spell_text(automaton().pattern(index), max_characters);
}

void Graph::follow(std::string_view text) {
    walk_.push_back(0);
    visited_[0] = true;
    for (const char byte : text) {
        State from = walk_.back();
        const State to = automaton().next(from, byte);
        while (options_.view == View::failure && from != 0 && depth(from) >= depth(to)) {
            take(from, failure(from), EdgeKind::failure);
            from = failure(from);
        }
        // In the failure view, a byte that leads nowhere is read by state 0's loop.
        take(from, to, kind_of(from, to));
        matched_[to] = automaton().is_match(to);
        walk_.push_back(to);
    }
}

void Graph::take(State from, State to, EdgeKind kind) {
    taken_.insert({from, to, kind});
    visited_[to] = true;
}

void Graph::check_size(std::size_t count, std::string_view things) const {
    if (count <= max_written_items) return;
    throw Error(ErrorCode::table_too_large,
                "there are more than " + std::to_string(max_written_items) + ' ' +
                    std::string(things) + " to write; choose a window of states, such as " +
                    std::to_string(first()) + ':' + std::to_string(first() + 30));
}

void Graph::check_window() const {
    check_size(window_size(), "states");
    std::size_t matches = 0;
    for (State state = first(); state <= last(); ++state) {
        matches += automaton().patterns_at(state).size();
        check_size(matches, "pattern names");
    }
}

std::vector<Edge> Graph::edges() const {
    check_window();
    std::vector<Edge> edges;
    for (State state = first(); state <= last(); ++state) {
        append_edges(state, edges);
        check_size(edges.size(), "edges");
    }
    return edges;
}

void Graph::append_edges(State state, std::vector<Edge>& edges) const {
    const bool by_links = options_.view == View::failure && state != 0;
    if (by_links) edges.push_back(edge(state, failure(state), EdgeKind::failure));

    const bool only_matches = by_links || options_.view == View::outline;
    const bool shows_zero = options_.all_edges || edge(state, 0, EdgeKind::fallback).traced;
    const Row targets = row(state);
    std::map<State, std::string> bytes_to;
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        const State to = targets[byte];
        if (only_matches ? depth(to) > depth(state) : to != 0 || shows_zero) {
            bytes_to[to] += static_cast<char>(byte);
        }
    }
    for (auto& [to, bytes] : bytes_to) {
        edges.push_back(edge(state, to, kind_of(state, to)));
        edges.back().bytes = std::move(bytes);
    }
}

Edge Graph::edge_into(State state) const {
    Edge into = edge(parent(state), state, EdgeKind::match);
    const Row targets = row(into.from);
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        if (targets[byte] == state) into.bytes += static_cast<char>(byte);
    }
    return into;
}

EdgeKind Graph::kind_of(State from, State to) const {
    if (depth(to) <= depth(from)) return EdgeKind::fallback;
    return parent(to) == from ? EdgeKind::match : EdgeKind::join;
}

Edge Graph::edge(State from, State to, EdgeKind kind) const {
    return {from, to, kind, taken_.contains({from, to, kind}), {}};
}

}  // namespace kmpdfa::detail::dot
