#include "scan/plan.hpp"

#include "scan/instruction_set.hpp"
#include "scan/lanes.hpp"
#include "scan/probes.hpp"
#include "scan/walk.hpp"

namespace kmpdfa::detail {
namespace {

State border_of(const Table& table, std::string_view pattern) {
    return table.with_step([pattern](auto step) {
        State state = 0;
        for (const char byte : pattern.substr(1))
            state = step(state, static_cast<std::uint8_t>(byte));
        return state;
    });
}

}  // namespace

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
    const std::string_view pattern(table.folded_bytes, table.longest);
    engine = table.ignore_case ? filters->folded_pattern : filters->pattern;
    border = border_of(table, pattern);
    probes = choose_probes(pattern);
    grams = Grams(pattern, table.ignore_case);
}

}  // namespace kmpdfa::detail
