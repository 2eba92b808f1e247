#include <kmpdfa/c_header.hpp>

#include <algorithm>

#include "export/c_header/members.hpp"
#include "export/c_header/rows.hpp"
#include "export/portable.hpp"
#include "export/refusal.hpp"
#include "variant.hpp"

namespace kmpdfa {
namespace {

/// The most tries for one byte, with a lone pattern. A byte that fits nowhere is tried in a state,
/// then in its restart state, and so on down to 0.
std::size_t longest_fall(const detail::Table& table) {
    std::vector<std::uint32_t> tries(table.state_count, 1);
    for (State state = 1; state < tries.size(); ++state)
        tries[state] += tries[table.restart(state)];
    return *std::max_element(tries.begin(), tries.end());
}

/// The same for a set, where the byte is tried on each edge of each of those states.
std::size_t longest_chain(const detail::Table& table) {
    std::vector<std::uint32_t> tries(table.state_count);
    table.levels.for_each_state([&](State state) {
        tries[state] = tries[table.restart(state)];
        table.for_each_edge(state, [&](std::uint8_t, State) { ++tries[state]; });
    });
    return *std::max_element(tries.begin(), tries.end());
}

}  // namespace

CHeaderCost c_header_cost(const Automaton& automaton, Layout layout, Overlap overlap) {
    detail::check_has_table(automaton, "a C header");
    const Automaton compiled = detail::as_compiled(automaton);
    const auto contents = detail::c_header::contents_of(compiled, layout, overlap);
    CHeaderCost cost{layout, struct_bytes(contents.members), contents.state_bytes, 1};
    if (layout == Layout::failure) {
        const detail::Table& table = detail::table_of(compiled);
        cost.worst_steps = table.is_set() ? longest_chain(table) : longest_fall(table);
    }
    return cost;
}

std::vector<CHeaderCost> c_header_costs(const Automaton& automaton) {
    detail::check_has_table(automaton, "a C header");
    const Automaton compiled = detail::as_compiled(automaton);
    std::vector costs{c_header_cost(compiled, Layout::dense),
                      c_header_cost(compiled, Layout::classes)};
    if (compiled.is_literal() && !detail::c_header::is_for_lines(compiled)) {
        costs.push_back(c_header_cost(compiled, Layout::failure));
    }
    return costs;
}

}  // namespace kmpdfa
