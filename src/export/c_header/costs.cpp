#include <kmpdfa/c_header.hpp>

#include <algorithm>

#include "export/c_header/members.hpp"
#include "export/portable.hpp"
#include "export/refusal.hpp"

namespace kmpdfa {
namespace {

/// A byte that extends nothing is tried in a state, then in its restart state, and so on down to 0.
std::size_t longest_fall(const detail::Table& table) {
    std::vector<std::uint32_t> tries(table.state_count, 1);
    for (State state = 1; state < tries.size(); ++state)
        tries[state] += tries[table.restart(state)];
    return *std::max_element(tries.begin(), tries.end());
}

/// In a set, it is tried on each edge of those states.
std::size_t longest_chain(const detail::Table& table) {
    std::vector<std::uint32_t> tries(table.state_count);
    table.levels.for_each_state([&](State state) {
        tries[state] = tries[table.restart(state)];
        table.for_each_edge(state, [&](std::uint8_t, State) { ++tries[state]; });
    });
    return *std::max_element(tries.begin(), tries.end());
}

}  // namespace

std::vector<CHeaderCost> c_header_costs(const Automaton& automaton) {
    detail::check_has_table(automaton, "a C header");
    const detail::Table& table = detail::table_of(automaton);
    std::vector<CHeaderCost> costs;
    const auto add = [&](Layout layout, std::size_t worst_steps) {
        const auto members = detail::c_header::members_of(table, layout);
        costs.push_back(
            {layout, detail::c_header::struct_bytes(members), table.cell_bytes, worst_steps});
    };
    add(Layout::dense, 1);
    add(Layout::classes, 1);
    if (!table.has_classes())
        add(Layout::failure, table.is_set() ? longest_chain(table) : longest_fall(table));
    return costs;
}

}  // namespace kmpdfa
