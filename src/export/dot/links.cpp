#include "links.hpp"

#include <cstdint>
#include <string_view>

namespace kmpdfa::detail::dot {
namespace {

// Following this many links costs about as much as reading a row of 256 cells.
constexpr std::size_t links_worth_a_row = 64;

}  // namespace

std::string cases_of(char byte, bool ignore_case) {
    const auto value = static_cast<std::uint8_t>(byte);
    if (!ignore_case || !is_letter(value)) return {byte};
    return {static_cast<char>(fold(value) ^ case_bit), static_cast<char>(fold(value))};
}

Links::Links(const Automaton& automaton) : automaton_(automaton), table_(table_of(automaton)) {
    if (!automaton.is_literal()) link_every_state();
    if (automaton.layout() == Layout::failure) add_children(0, kept_rows_[0]);
}

Links::Link Links::link_below(State parent, State parents_failure, char byte) const {
    return {parent, parent == 0 ? 0 : automaton_.next(parents_failure, byte)};
}

Links::Link Links::link(State state) const {
    if (!by_state_.empty()) return by_state_[state];

    const std::string_view prefix = automaton_.prefix(state);
    Path& path = paths_[prefix.data()];
    while (path.links.size() <= prefix.size()) {
        const char byte = prefix[path.links.size() - 1];
        path.links.push_back(link_below(path.end, path.links.back().failure, byte));
        path.end = automaton_.next(path.end, byte);
    }
    return path.links[prefix.size()];
}

// A state of class patterns stands for many inputs, so it is found from state 0, breadth first.
// The patterns' examples go before that, and become the tree's straight lines.
void Links::link_every_state() {
    by_state_.resize(automaton_.state_count());
    std::vector<bool> is_linked(by_state_.size());
    std::vector<State> linked{0};
    const auto follow = [&](State state, char byte) {
        const State child = automaton_.next(state, byte);
        if (!is_linked[child] && depth(child) > depth(state)) {
            is_linked[child] = true;
            by_state_[child] = link_below(state, by_state_[state].failure, byte);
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
    const auto add = [&](auto byte, State child) {
        for (const char each : cases_of(static_cast<char>(byte), automaton_.ignore_case())) {
            row[static_cast<std::uint8_t>(each)] = child;
        }
    };
    if (table_.trie != nullptr) {
        table_.trie->for_each_edge(state, add);
    } else if (state < automaton_.max_length()) {
        add(automaton_.pattern()[state], state + 1);
    }
}

}  // namespace kmpdfa::detail::dot
