// An automaton written out for people and scripts: as a Graphviz graph, a text table, JSON or a
// page.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa {

/// Which form of the automaton is written. Each works with every layout that has states.
enum class View : std::uint8_t {
    dfa,      ///< Where each byte leads from each state.
    failure,  ///< The matching edges, and each state's failure link.
    outline,  ///< The matching edges alone, with each run that does not branch as one edge.
};

/// The states from `first` to `last`, both included. `last` may lie past the automaton's end.
struct StateRange {
    State first = 0;
    State last = (std::numeric_limits<State>::max)();
};

struct DotOptions {
    View view = View::dfa;

    /// Whether to draw the edges that are usually left out: those that lead back to state 0, and in
    /// a tree the copies of state 0's edges and the failure links to state 0. With View::outline it
    /// is an error.
    bool all_edges = false;

    std::optional<std::string> trace = std::nullopt;  ///< A text whose walk is shown.
    StateRange states = {};                           ///< A window on a large automaton.

    /// What to call the patterns, one name each. By default a literal is called by its bytes, and a
    /// class pattern by its hex.
    std::vector<std::string> names = {};
};

/// The most edges, table cells or pattern names that are written at once. A larger automaton is
/// written a window at a time.
inline constexpr std::size_t max_written_items = 2'000'000;

// The functions below return valid UTF-8, which does not depend on the automaton's layout. They
// take time about linear in the patterns (for class patterns, in the table), the trace and the
// output.
//
// They throw Error. Its code is invalid_argument if the window holds no state, or if the automaton
// has a test of where a match may stand, which no table shows. It is unsupported_layout for
// Layout::pieces, and table_too_large if there would be more than max_written_items.

/// The graph in Graphviz's language, ready for `dot -Tsvg`. A state's node has its number as id.
[[nodiscard]] KMPDFA_API std::string to_dot(const Automaton& automaton,
                                            const DotOptions& options = {});

/// How many states outside the window to_dot draws, dotted, because the window's edges reach them.
[[nodiscard]] KMPDFA_API std::size_t states_around(const Automaton& automaton,
                                                   const DotOptions& options);

/// The transition table, with a column for each state. For View::failure it is the failure
/// function, and for View::outline a line for each edge. With a trace it is a line for each byte
/// of the text.
[[nodiscard]] KMPDFA_API std::string to_table(const Automaton& automaton,
                                              const DotOptions& options = {});

/// The patterns, states, edges and trace as one JSON object.
[[nodiscard]] KMPDFA_API std::string to_json(const Automaton& automaton,
                                             const DotOptions& options = {});

/// One HTML page, which needs no other file, that steps through a search of any text. It opens with
/// the options' view and trace. It walks the whole table, so a window that leaves out a state is an
/// invalid_argument, as is View::outline.
[[nodiscard]] KMPDFA_API std::string to_html(const Automaton& automaton,
                                             const DotOptions& options = {});

/// The same page for binary patterns. Its text box opens in hex, and reads what is typed as hex.
[[nodiscard]] KMPDFA_API std::string to_html_in_hex(const Automaton& automaton,
                                                    const DotOptions& options = {});

}  // namespace kmpdfa
