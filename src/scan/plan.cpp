#include "scan/plan.hpp"

#include <algorithm>

#include "scan/instruction_set.hpp"
#include "scan/pattern/probes.hpp"
#include "scan/table/lanes.hpp"
#include "scan/table/walk.hpp"

namespace kmpdfa::detail {
namespace {

State step_by_table(const Machine& machine, State state, std::uint8_t byte) noexcept {
    return plan_of(machine).table.next(state, byte);
}

const std::uint8_t* byte_rows_of(const Table& table) noexcept {
    const bool has_them = table.layout == Layout::dense && table.cell_bytes == 1;
    return has_them ? static_cast<const std::uint8_t*>(table.cells) : nullptr;
}

// The two filters that rule nothing out.

void only_walk(const Plan& plan, Scan& scan, Tactics& /*tactics*/, Batch& batch) noexcept {
    walk(plan.table, scan, scan.at + std::min(scan.size - scan.at, lookahead), batch);
}

void only_lanes(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    walk_stretch(plan.table, scan, scan.size, tactics, batch);
}

}  // namespace

Plan::Plan(const Table& compiled, Strategy strategy)
    : Machine{search_by_turns, step_by_table, byte_rows_of(compiled), compiled}, table(compiled) {
    const Filters* const filters = best_filters();
    const NibbleSieves sieves = filters != nullptr ? filters->nibble_sieves : nullptr;
    if (strategy == Strategy::walk && table.has_states()) {
        filter = only_walk;
        return;
    }
    if (filters != nullptr) instruction_set = filters->instruction_set;
    if (!table.has_states()) {
        engine = search_pieces;
        step = [](const Machine&, State, std::uint8_t) noexcept { return State{0}; };
        set = std::make_unique<SetPlan>(table, Pieces(table), sieves);
        return;
    }
    if (table.is_set() || table.has_classes()) {
        lookback = Lookback(table);
        if (filters != nullptr && !table.is_set()) {
            filter = filters->class_filter;
            probes = choose_class_probes(table);
            if (probes.count > 0) return;
        }
        filter = search_set;
        set = std::make_unique<SetPlan>(table, Pieces(table), sieves);
        return;
    }
    if (filters == nullptr) {
        filter = only_lanes;
        return;
    }
    const std::string_view folded(table.folded_bytes, table.longest);
    const bool spreads = !table.ignore_case && has_small_alphabet(folded);
    engine = table.ignore_case ? filters->folded_pattern
             : spreads         ? filters->small_alphabet_pattern
                               : filters->pattern;
    filter = table.ignore_case ? filters->folded_pattern_filter : filters->pattern_filter;
    probes = choose_probes(folded, table.ignore_case, spreads ? spread_probes : ranked_probes);
    grams = Grams(folded, table.ignore_case);
    shifts = Shifts(folded, table.ignore_case);
}

}  // namespace kmpdfa::detail
