#include "links.hpp"

#include <cstdint>
#include <string_view>

namespace kmpdfa::detail::dot {
namespace {

// A row is kept only if it saves following this many links. By estimate, that costs about as much
// as reading a row of 256 cells.
constexpr std::size_t links_worth_a_row = 64;

}  // namespace

std::string cases_of(char byte, bool ignore_case) {
    const auto value = static_cast<std::uint8_t>(byte);
    if (!ignore_case || !is_letter(value)) return {byte};
    return {static_cast<char>(fold(value) ^ case_bit), static_cast<char>(fold(value))};
}

Links::Links(const Automaton& automaton) : automaton_(automaton), table_(table_of(automaton)) {
    if (!automaton.is_literal()) find_every_parent();
    if (automaton.layout() == Layout::failure) add_children(0, kept_rows_[0]);
}

State Links::parent(State state) const {
    if (state == 0) return 0;
    if (!parents_.empty()) return parents_[state];

    const std::string_view prefix = automaton_.prefix(state);
    std::vector<State>& path = paths_.try_emplace(prefix.data(), 1, 0).first->second;
    while (path.size() < prefix.size()) {
        path.push_back(automaton_.next(path.back(), prefix[path.size() - 1]));
    }
    return path[prefix.size() - 1];
}

// A state of class patterns stands for many inputs, so its parent is found by a breadth-first
// search from state 0. The patterns' examples are followed first, and so become the tree's straight
// lines.
void Links::find_every_parent() {
    parents_.resize(automaton_.state_count());
    std::vector<bool> is_linked(parents_.size());
    std::vector<State> linked{0};
    const auto follow = [&](State state, char byte) {
        const State child = automaton_.next(state, byte);
        if (!is_linked[child] && depth(child) > depth(state)) {
            is_linked[child] = true;
            parents_[child] = state;
            linked.push_back(child);
        }
        return child;
    };
    for (std::size_t index = 0; index < automaton_.pattern_count(); ++index) {
        State state = 0;
        for (const char byte : automaton_.pattern(index)) state = follow(state, byte);
    }
    // NOLINTNEXTLINE(modernize-loop-convert): follow appends the states still to come
    for (std::size_t done = 0; done < linked.size(); ++done) {
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            follow(linked[done], static_cast<char>(byte));
        }
    }
}

Row Links::row(State state) const {
    if (automaton_.layout() == Layout::failure) return row_by_links(state);
    Row row{};
    for (std::size_t byte = 0; byte < byte_values; ++byte) row[byte] = automaton_.next(state, byte);
    return row;
}

// One step of the failure layout can follow M links, as it does in aaa...a, and all the rows would
// cost M * M. But a row is that of its failure state with its own children added, so a row that is
// kept halfway along a long chain halves the chain for all who come later.
Row Links::row_by_links(State state) const {
    std::vector<State> chain;
    for (; !kept_rows_.contains(state); state = failure(state)) chain.push_back(state);

    Row row = kept_rows_.at(state);
    std::size_t halfway = chain.size() / 2;
    for (std::size_t left = chain.size(); left-- > 0;) {
        add_children(chain[left], row);
        if (left == halfway && left >= links_worth_a_row) {
            kept_rows_.emplace(chain[left], row);
            halfway /= 2;
        }
    }
    return row;
}

void Links::add_children(State state, Row& row) const {
    table_.for_each_edge(state, [&](std::uint8_t byte, State child) {
        for (const char each : cases_of(static_cast<char>(byte), automaton_.ignore_case())) {
            row[static_cast<std::uint8_t>(each)] = child;
        }
    });
}

}  // namespace kmpdfa::detail::dot
