#include "graph.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace kmpdfa::detail::dot {
namespace {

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

std::string cases_of(char byte, bool ignore_case) {
    const auto value = static_cast<std::uint8_t>(byte);
    if (!ignore_case || !is_letter(value)) return {byte};
    return {static_cast<char>(fold(value) ^ case_bit), static_cast<char>(fold(value))};
}

Graph::Graph(const Automaton& automaton, const DotOptions& options)
    : automaton_(automaton),
      options_(options),
      last_(last_in_window(automaton, options.states)),
      links_(automaton.state_count()),
      visited_(automaton.state_count()),
      matched_(automaton.state_count()) {
    if (options.view > View::failure) {
        throw Error(ErrorCode::invalid_argument, "the view is none of View's values");
    }
    link_states();
    if (automaton.layout() == Layout::failure) link_strongly();
    if (options.trace) follow(*options.trace);
}

// A prefix's failure state is where the prefix, less its first byte, leads the automaton.
void Graph::link_states() {
    for (std::uint32_t index = 0; index < automaton_.pattern_count(); ++index) {
        State state = 0;
        for (const char byte : automaton_.pattern(index)) {
            const State child = automaton_.next(state, byte);
            if (first_pattern(child) == no_pattern) {
                links_[child] = {state, state == 0 ? 0 : automaton_.next(failure(state), byte),
                                 index};
            }
            state = child;
        }
    }
    links_[0].first_pattern = 0;
}

// One step of the failure layout can follow M links, as it does in aaa...a, which would make all
// the rows cost M * M. Knuth's links pass over the states that expect the byte just refused, and a
// chain of them has logarithmic length.
void Graph::link_strongly() {
    strong_failure_.resize(links_.size());
    for (State state = 1; state < links_.size(); ++state) {
        const State border = failure(state);
        const bool expects_the_same = state + 1 < links_.size() && failure(state + 1) == border + 1;
        strong_failure_[state] = expects_the_same ? strong_failure_[border] : border;
    }
}

void Graph::follow(std::string_view text) {
    walk_.push_back(0);
    visited_[0] = true;
    for (const char byte : text) {
        State from = walk_.back();
        const State to = automaton_.next(from, byte);
        while (options_.view == View::failure && from != parent(to)) {
            take(from, failure(from), EdgeKind::failure);
            from = failure(from);
        }
        // In the failure view, a byte that leads nowhere is read by state 0's loop.
        take(from, to, kind_of(from, to));
        matched_[to] = automaton_.is_match(to);
        walk_.push_back(to);
    }
}

void Graph::take(State from, State to, EdgeKind kind) {
    taken_.insert({from, to, kind});
    visited_[to] = true;
}

Row Graph::row(State state) const {
    Row row{};
    if (strong_failure_.empty()) {
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            row[byte] = automaton_.next(state, byte);
        }
        return row;
    }
    const std::string_view pattern = automaton_.pattern();
    for (;; state = strong_failure_[state]) {
        if (state < pattern.size()) {
            for (const char byte : cases_of(pattern[state], automaton_.ignore_case())) {
                State& cell = row[static_cast<std::uint8_t>(byte)];
                cell = std::max(cell, state + 1);
            }
        }
        if (state == 0) return row;
    }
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
        matches += automaton_.patterns_at(state).size();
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

    const bool shows_zero = options_.all_edges || edge(state, 0, EdgeKind::fallback).traced;
    const Row targets = row(state);
    std::map<State, std::string> bytes_to;
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        const State to = targets[byte];
        if (by_links ? kind_of(state, to) == EdgeKind::match : to != 0 || shows_zero) {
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
    into.bytes = cases_of(automaton_.prefix(state).back(), automaton_.ignore_case());
    return into;
}

EdgeKind Graph::kind_of(State from, State to) const {
    return to != 0 && parent(to) == from ? EdgeKind::match : EdgeKind::fallback;
}

Edge Graph::edge(State from, State to, EdgeKind kind) const {
    return {from, to, kind, taken_.contains({from, to, kind}), {}};
}

}  // namespace kmpdfa::detail::dot
