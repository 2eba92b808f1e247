#include "export/portable.hpp"

#include "builder/class_patterns/columns.hpp"
#include "builder/layout.hpp"
#include "export/image/format.hpp"
#include "variant.hpp"

namespace kmpdfa::detail {
namespace {

/// Layout::automatic searches a large set in the failure layout, which readers of format 1 do not
/// know. So such a set is exported in the classes or the dense layout, if release 1.0 would have
/// built that.
Layout exported_layout(const Table& table, const Options& options) {
    if (options.layout != Layout::automatic || !table.is_trie_in(table.layout) ||
        table.all_pattern_bytes() > image::max_version_1_pattern_bytes) {
        return table.layout;
    }
    for (const Layout rows : {Layout::classes, Layout::dense}) {
        const std::uint64_t bytes =
            table_bytes_for(rows, table.state_count, column_count_in(table, rows));
        if (bytes <= room_for_rows(options)) return rows;
    }
    return table.layout;
}

}  // namespace

Automaton portable(const Automaton& automaton) {
    const Table& table = table_of(automaton);
    const Layout layout = exported_layout(table, options_of(automaton));
    if (layout == table.layout) return as_compiled(automaton);
    return compile_again(
        automaton, {.layout = layout, .strategy = Strategy::walk, .max_table_bytes = SIZE_MAX});
}

std::size_t column_count_in(const Table& table, Layout layout) {
    if (layout == Layout::failure) return table.is_set() ? edge_columns : 1;
    if (layout == Layout::dense) return byte_values;
    if (layout == table.layout) return table.column_count;
    if (table.has_class_patterns())
        return columns_of(table.pattern_list(), table.ignore_case).count();
    const std::string_view bytes(table.folded_bytes, table.all_pattern_bytes());
    return Columns::classes(bytes, table.ignore_case).count();
}

Edges::Edges(const Table& table) {
    if (!table.is_trie_in(table.layout)) return;
    labels.resize(table.state_count);
    cells.resize(table.state_count * edge_columns);
    table.levels.for_each_state([&](State state) {
        const auto for_each_edge = [&](auto use) { table.for_each_edge(state, use); };
        chain_edges(state, table.restart(state), for_each_edge, labels.data(), cells.data());
    });
}

}  // namespace kmpdfa::detail
