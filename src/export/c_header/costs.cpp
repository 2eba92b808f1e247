#include <kmpdfa/c_header.hpp>

#include <algorithm>
#include <string_view>

#include <kmpdfa/detail/construct.hpp>

#include "export/c_header/members.hpp"
#include "export/portable.hpp"

namespace kmpdfa {
namespace {

/// A byte that extends nothing is tried in a state, then in its border's, and so on down to 0.
std::size_t longest_fall(std::string_view pattern) {
    std::vector<std::uint32_t> borders(pattern.size() + 1);
    detail::fill_borders(pattern, borders.data());
    std::vector<std::uint32_t> tries(borders.size(), 1);
    for (std::size_t state = 1; state < tries.size(); ++state) {
        tries[state] += tries[borders[state]];
    }
    return *std::max_element(tries.begin(), tries.end());
}

/// In a set, it is tried on each edge of those states.
std::size_t longest_chain(const detail::Table& table) {
    std::vector<std::uint32_t> tries(table.state_count);
    detail::for_each_state_by_depth(table, [&](State state) {
        tries[state] = tries[table.trie->restart(state)];
        table.trie->for_each_edge(state, [&](std::uint8_t, State) { ++tries[state]; });
    });
    return *std::max_element(tries.begin(), tries.end());
}

std::size_t worst_failure_steps(const detail::Table& table) {
    if (!table.is_set()) return longest_fall({table.folded_bytes, table.longest});
    if (table.layout == Layout::failure) return longest_chain(table);
    const Automaton linked = detail::compile_list(
        *table.patterns,
        {.ignore_case = table.ignore_case, .layout = Layout::failure, .strategy = Strategy::walk});
    return longest_chain(detail::table_of(linked));
}

}  // namespace

std::vector<CHeaderCost> c_header_costs(const Automaton& automaton) {
    const detail::Table& table = detail::table_of(automaton);
    std::vector<CHeaderCost> costs;
    const auto add = [&](Layout layout, std::size_t worst_steps) {
        const auto members = detail::c_header::members_of(table, layout);
        costs.push_back(
            {layout, detail::c_header::struct_bytes(members), table.cell_bytes, worst_steps});
    };
    add(Layout::dense, 1);
    add(Layout::classes, 1);
    if (!table.has_classes()) add(Layout::failure, worst_failure_steps(table));
    return costs;
}

}  // namespace kmpdfa
