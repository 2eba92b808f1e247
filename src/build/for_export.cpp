#include "build/for_export.hpp"

#include <utility>

#include "build/table.hpp"

namespace kmpdfa::detail {

Automaton for_export(const Automaton& automaton) {
    const Table& table = table_of(automaton);
    if (table.exported_layout == table.layout) return automaton;
    PatternList patterns;
    for (std::size_t i = 0; i < table.pattern_count; ++i) patterns.add(table.pattern(i));
    return compile_list(std::move(patterns), {.ignore_case = table.ignore_case,
                                              .layout = table.exported_layout,
                                              .strategy = Strategy::walk,
                                              .max_table_bytes = SIZE_MAX});
}

}  // namespace kmpdfa::detail
