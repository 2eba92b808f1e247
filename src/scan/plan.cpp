#include "scan/plan.hpp"

#include "scan/instruction_set.hpp"
#include "scan/lanes.hpp"
#include "scan/probes.hpp"
#include "scan/walk.hpp"

namespace kmpdfa::detail {

Plan::Plan(const Table& compiled, Strategy strategy) : Machine{compiled, walk_engine} {
    const Filters* const filters = best_filters();
    if (strategy == Strategy::walk) return;

    if (filters == nullptr || table.pattern_count > Nibbles::max_patterns) {
        engine = lanes_engine;
        return;
    }
    instruction_set = filters->instruction_set;
    if (table.is_set()) {
        engine = filters->set;
        nibbles = Nibbles(table);
        return;
    }
    const std::string_view folded(table.folded_bytes, table.longest);
    if (table.ignore_case) {
        engine = filters->folded_pattern;
    } else {
        engine = has_small_alphabet(folded) ? filters->small_alphabet_pattern : filters->pattern;
    }
    probes = choose_probes(folded);
    for (std::size_t i = 0; i < spread_probes; ++i) probed_bytes[i] = pattern()[probes.offsets[i]];
    grams = Grams(folded, table.ignore_case);
}

}  // namespace kmpdfa::detail
