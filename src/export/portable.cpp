#include "export/portable.hpp"

#include <string>

#include "build/classes/columns.hpp"
#include "build/for_export.hpp"

namespace kmpdfa::detail {

Automaton portable(const Automaton& automaton, std::string_view medium) {
    const auto refuse = [medium](const std::string& option) {
        throw Error(ErrorCode::invalid_argument,
                    std::string(medium) + " cannot express " + option +
                        "; export an automaton without it, and test each match where it is found");
    };
    if (automaton.whole_words()) refuse("whole_words");
    if (automaton.alignment() != 1) refuse("an alignment");
    return for_export(automaton);
}

std::size_t column_count_in(const Table& table, Layout layout) {
    if (layout == Layout::failure) return table.is_set() ? edge_columns : 1;
    if (layout == Layout::dense) return byte_values;
    if (layout == table.layout) return table.column_count;
    if (table.has_classes()) return columns_of(*table.patterns, table.ignore_case).count();
    const std::string_view bytes(table.folded_bytes, table.pattern_starts[table.pattern_count]);
    return Columns::classes(bytes, table.ignore_case).count();
}

Edges::Edges(const Table& table) {
    if (!has_edges(table, table.layout)) return;
    labels.resize(table.state_count);
    cells.resize(table.state_count * edge_columns);
    table.levels.for_each_state([&](State state) {
        const auto for_each_edge = [&](auto use) { table.trie->for_each_edge(state, use); };
        chain_edges(state, table.restart(state), for_each_edge, labels.data(), cells.data());
    });
}

}  // namespace kmpdfa::detail
