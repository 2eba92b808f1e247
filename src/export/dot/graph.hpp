// Pictures, tables and JSON of an automaton. Every writer in this folder, and the page, reads a
// Graph: the states in the options' window, the edges of the chosen view, and the walk of the
// traced text.
//
// Graphviz's own layouts bend a line of states around its backward edges, and slow down badly over
// a few hundred of them. So every position is chosen here, and Graphviz only paints. The steps are:
//
// - grid.hpp gives each state a row and a column. One literal is a *line*, and a set is a *tree*.
// - channels.hpp gives each edge that is not the tree's a horizontal *channel* beside its row.
// - frame.hpp turns rows, columns and channels into coordinates, with room for the labels.
// - routes.hpp draws each edge as a curve.
// - dot.cpp writes the result, with the title and legend of caption.hpp.
//
// View::outline has a simpler layout of its own, in outline_dot.cpp.
//
// The contract: the output is valid UTF-8, and does not depend on the automaton's layout. Output
// that would be too large is refused with an Error. The invariants of a picture: no line crosses a
// label, and where edges merge, their shared part is painted once.
//
// Lengths in this folder are in points. They and the limits on labels affect only how a picture
// looks, so no benchmark chose them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include <kmpdfa/dot.hpp>

#include "links.hpp"

namespace kmpdfa::detail::dot {

enum class EdgeKind : std::uint8_t {
    match,     ///< Lengthens the prefix: an edge of the patterns' tree.
    join,      ///< Lengthens it too, but off the tree. Only class patterns have these.
    fallback,  ///< Any other transition.
    failure,   ///< A failure link, which reads no byte.
};

inline bool lengthens(EdgeKind kind) {
    return kind == EdgeKind::match || kind == EdgeKind::join;
}

/// The word for it in JSON, where a join is also called "match".
std::string_view to_string(EdgeKind kind);
std::string_view to_string(View view);

struct Edge {
    State from;
    State to;
    EdgeKind kind;
    bool traced;
    std::string bytes;  ///< In rising order.
};

class Graph : public Links {
public:
    /// Borrows the options. Throws Error if the options make no sense for the automaton.
    Graph(const Automaton& given, const DotOptions& options);

    const DotOptions& options() const { return options_; }
    bool is_set() const { return automaton().pattern_count() > 1; }

    /// Whether a depth may have several states, as in a set or after a wildcard. If not, the
    /// states are a line, and each one's number is its depth.
    bool is_tree() const {
        return is_set() || automaton().state_count() > automaton().max_length() + 1;
    }

    /// Whether a pattern has a real name. An entry of DotOptions::names does not count if it only
    /// repeats a literal's bytes, or the spelling of a class pattern.
    bool is_named(std::size_t index) const;

    /// Whether a match should show its pattern. For a lone pattern without a name there is no need.
    bool has_names() const { return is_set() || is_named(0); }

    /// What a pattern is called, as spell_text gives it.
    std::string name(std::size_t index, std::size_t max_characters = std::string::npos) const;

    /// What it would be called if the automaton had no names.
    std::string spelling(std::size_t index, std::size_t max_characters = std::string::npos) const;

    State first() const { return options_.states.first; }
    State last() const { return last_; }
    bool in_window(State state) const { return first() <= state && state <= last(); }
    std::size_t window_size() const { return last() - first() + 1; }
    bool is_whole() const { return window_size() == automaton().state_count(); }

    /// Throws Error if `count` of these `things` are too many to write at once.
    void check_size(std::size_t count, std::string_view things) const;

    /// The same for the window's states, and for the patterns that end in them.
    void check_window() const;

    /// The edges of the view that leave the window's states, by source and then by target. For
    /// an outline they are the matching edges, not yet joined into runs.
    std::vector<Edge> edges() const;

    /// The tree's edge that leads to `state`, which is not 0.
    Edge edge_into(State state) const;

    /// The traced text. Empty with no trace.
    std::string_view trace() const { return options_.trace ? *options_.trace : std::string_view(); }

    /// The state before each byte of the trace, and the one after the last. Empty with no trace.
    const std::vector<State>& walk() const { return walk_; }

    /// Whether the trace passes through `state`, by a byte or, in that view, by a failure link.
    bool is_visited(State state) const { return visited_[state]; }

    /// Whether the trace ends a pattern in `state`.
    bool is_matched(State state) const { return matched_[state]; }

private:
    void follow(std::string_view text);
    void take(State from, State to, EdgeKind kind);
    void append_edges(State state, std::vector<Edge>& edges) const;
    EdgeKind kind_of(State from, State to) const;
    Edge edge(State from, State to, EdgeKind kind) const;

    const DotOptions& options_;
    State last_;
    std::vector<State> walk_;
    std::vector<bool> visited_;
    std::vector<bool> matched_;
    std::set<std::tuple<State, State, EdgeKind>> taken_;
};

}  // namespace kmpdfa::detail::dot
