#include "scan/plan.hpp"

#include <algorithm>

#include "scan/byte_frequency.hpp"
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

/// Whether a trie's patterns of one byte are together common in some kind of data, as in a
/// dictionary that lists the letters. The threshold is an estimate, which the 60,000 words of
/// Python's benchmark pass.
bool has_common_bytes(const Table& table) noexcept {
    if (!table.has_trie() || table.shortest > 1) return false;
    unsigned per_thousand = 0;
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        const State state = table.next(0, static_cast<std::uint8_t>(byte));
        if (table.accepts(state)) per_thousand += byte_frequency[byte];
    }
    return per_thousand >= 250;
}

// The two filters that rule nothing out.

void only_walk(const Plan& plan, Scan& scan, Tactics& /*tactics*/, Batch& batch) noexcept {
    walk(plan.table, scan, scan.at + std::min(scan.size - scan.at, lookahead), batch);
}

void only_lanes(const Plan& plan, Scan& scan, Tactics& tactics, Batch& batch) noexcept {
    walk_stretch(plan.table, scan, scan.size, tactics, batch);
}

}  // namespace

Plan::Plan(const Table& compiled, Strategy strategy, ReadyReader* saved)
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
        plan_set(saved, sieves);
        return;
    }
    if (table.is_set() || table.has_class_patterns()) {
        if (filters != nullptr && !table.is_set()) probes = choose_class_probes(table);
        if (probes.count > 0) {
            filter = filters->class_filter;
            lookback = Lookback(table);
        } else {
            filter = search_set;
            expects_dense_hits = has_common_bytes(table);
            plan_set(saved, sieves);
        }
        return;
    }
    if (filters == nullptr) {
        filter = only_lanes;
        return;
    }
    const std::string_view folded(table.folded_bytes, table.longest);
    const bool is_small_alphabet = !table.ignore_case && has_small_alphabet(folded);
    engine = table.ignore_case   ? filters->folded_pattern
             : is_small_alphabet ? filters->small_alphabet_pattern
                                 : filters->pattern;
    filter = table.ignore_case ? filters->folded_pattern_filter : filters->pattern_filter;
    probes = choose_probes(folded, table.ignore_case,
                           is_small_alphabet ? small_alphabet_probes : ordinary_probes);
    grams = Grams(folded, table.ignore_case);
    shifts = Shifts(folded, table.ignore_case);
}

void Plan::plan_set(ReadyReader* saved, NibbleSieves sieves) {
    // A lone class pattern may have had probes on the CPU that saved it, and then has no arrays.
    if (saved != nullptr && saved->flag()) {
        if (table.has_states()) lookback = Lookback(table, *saved);
        set = std::make_unique<SetPlan>(table, *saved, sieves);
    } else {
        if (table.has_states()) lookback = Lookback(table);
        set = std::make_unique<SetPlan>(table, Pieces(table), sieves);
    }
}

void Plan::save(ReadyWriter& out) const {
    out.number(set != nullptr ? 1 : 0);
    if (set == nullptr) return;
    if (table.has_states()) lookback.save(out);
    set->save(out);
}

}  // namespace kmpdfa::detail
