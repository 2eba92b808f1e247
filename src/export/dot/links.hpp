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

#include "builder/table.hpp"

namespace kmpdfa::detail::dot {

using Row = std::array<State, byte_values>;

/// The bytes that match `byte`, in rising order.
std::string cases_of(char byte, bool ignore_case);

class Links {
public:
    explicit Links(const Automaton& automaton);

    const Automaton& automaton() const { return automaton_; }

    std::size_t depth(State state) const { return table_.depth(state); }

    /// A state whose depth is one less, and that leads here. With class patterns there may be
    /// others.
    State parent(State state) const;

    /// The failure link: the state reached by the text of `state` without its first byte.
    State failure(State state) const { return table_.restart(state); }

    /// Where each byte leads from `state`.
    Row row(State state) const;

private:
    void find_every_parent();
    Row row_by_links(State state) const;
    void add_children(State state, Row& row) const;

    Automaton automaton_;
    const Table& table_;
    std::vector<State> parents_;  ///< By state, for class patterns.

    /// For literals: the states along a pattern as far as they were asked for, by its first byte.
    mutable std::unordered_map<const char*, std::vector<State>> paths_;
    mutable std::unordered_map<State, Row> kept_rows_;  ///< For the failure layout.
};

}  // namespace kmpdfa::detail::dot
