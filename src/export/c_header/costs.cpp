#include <kmpdfa/c_header.hpp>

#include <algorithm>
#include <string_view>

#include <kmpdfa/detail/construct.hpp>

#include "export/c_header/members.hpp"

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

}  // namespace

std::vector<CHeaderCost> c_header_costs(const Automaton& automaton) {
    const detail::Table& table = detail::table_of(automaton);
    const std::string_view bytes(table.folded_bytes, table.pattern_starts[table.pattern_count]);
    const std::size_t class_count = detail::Columns::classes(bytes, table.ignore_case).count();

    std::vector<CHeaderCost> costs;
    const auto add = [&](Layout layout, std::size_t worst_steps) {
        const auto members = detail::c_header::members_of(table, layout, class_count);
        costs.push_back(
            {layout, detail::c_header::struct_bytes(members), table.cell_bytes, worst_steps});
    };
    add(Layout::dense, 1);
    add(Layout::classes, 1);
    if (!table.is_set()) add(Layout::failure, longest_fall(bytes));
    return costs;
}

}  // namespace kmpdfa
