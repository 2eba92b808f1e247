// How the states hang together: each one's parent, its failure link and its row.
//
// A window on a huge automaton asks about few states, so for literals nothing is worked out until
// it is asked for. All the answers together take time about linear in the patterns.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "build/table.hpp"

namespace kmpdfa::detail::dot {

using Row = std::array<State, byte_values>;

/// The bytes that match `byte`, in rising order.
std::string cases_of(char byte, bool ignore_case);

class Links {
public:
    /// Borrows the automaton.
    explicit Links(const Automaton& automaton);

    std::size_t depth(State state) const { return table_.depth(state); }

    /// A state one less deep that leads here. With class patterns there may be others.
    State parent(State state) const { return link(state).parent; }

    /// Where the input that leads to `state` leads, less its first byte.
    State failure(State state) const { return link(state).failure; }

    /// Where each byte leads from `state`.
    Row row(State state) const;

private:
    struct Link {
        State parent = 0;
        State failure = 0;
    };

    /// The states along one pattern, as far as they were asked for.
    struct Path {
        std::vector<Link> links{Link{}};  ///< By depth.
        State end = 0;
    };

    Link link(State state) const;
    Link link_below(State parent, State parents_failure, char byte) const;
    void link_every_state();
    Row row_by_links(State state) const;
    void add_children(State state, Row& row) const;

    const Automaton& automaton_;
    const Table& table_;
    std::vector<Link> by_state_;                           ///< For class patterns.
    mutable std::unordered_map<const char*, Path> paths_;  ///< For literals, by their first byte.
    mutable std::unordered_map<State, Row> kept_rows_;     ///< For the failure layout.
};

}  // namespace kmpdfa::detail::dot
