// Which arrays a table has, and their sizes, follow from its layout and a few counts. So an array
// of the wrong size is refused even where the snapshot is trusted.
#include "builder/saved_table.hpp"

#include "builder/table_check.hpp"

namespace kmpdfa::detail {
namespace {

/// A lone literal needs no levels, since each state's number is its depth.
bool has_levels(const Table& table) noexcept {
    return table.has_states() && (table.is_set() || table.has_class_patterns());
}

/// The size of the table's rows. In the failure layout there are none, only restart states.
std::uint64_t row_bytes(const Table& table) noexcept {
    const std::uint64_t columns = table.layout == Layout::failure ? 0 : table.column_count;
    return columns * table.state_count * table.cell_bytes;
}

std::uint64_t restart_bytes(const Table& table) noexcept {
    return std::uint64_t{table.state_count} * table.cell_bytes;
}

/// Calls `visit(pointer, count)` for each array whose size the table's counts give.
template <class Visit>
void for_each_array(Table& table, Visit visit) {
    if (table.ignore_case) visit(table.folded_bytes, table.all_pattern_bytes());
    if (table.has_class_patterns()) visit(table.choice_starts, table.pattern_count + 1);
    visit(table.first_reports,
          table.has_states() ? table.state_count - table.first_accepting : table.pattern_count);
    visit(table.next_reports, table.report_count);
    visit(table.more_patterns, table.report_count - table.pattern_count);
    if (!table.has_states()) return;

    visit(table.class_of, byte_values);
    if (table.is_trie_in(table.layout)) {
        LinkedStep& step = table.trie.step;
        visit(step.links, table.state_count);
        visit(step.forks, table.trie.fork_words);
        visit(step.rows, std::uint64_t{step.row_count} * step.class_count);
        visit(table.trie.byte_of, byte_values);
    } else if (has_levels(table)) {
        visit(table.prefixes, table.state_count);
        if (!table.has_class_patterns()) visit(table.shared_lengths, table.pattern_count);
    }
}

void read_counts(Table& table, ReadyReader& in) {
    constexpr auto number_of = [](Layout layout) { return static_cast<std::uint8_t>(layout); };
    table.layout =
        static_cast<Layout>(in.number(number_of(Layout::dense), number_of(Layout::pieces)));
    require_valid(table.layout != Layout::failure || !table.has_class_patterns(),
                  "class patterns have no failure layout");
    table.longest = in.number(1, table.all_pattern_bytes());
    table.shortest = in.number(1, table.longest);
    // A literal has one report. The Selector's cached choices have no room for the number of any
    // further one.
    table.report_count = in.number(table.pattern_count,
                                   table.has_class_patterns() ? UINT32_MAX : table.pattern_count);
    table.first_accepting = 1;
    if (!table.has_states()) return;

    table.state_count = in.number(table.longest + 1);
    table.first_accepting = in.number(1, table.state_count - 1);
    table.column_count = in.number(table.layout == Layout::dense ? byte_values : 1, byte_values);
    table.cell_bytes = static_cast<std::uint8_t>(cell_bytes_for(table.state_count));
    if (!table.is_trie_in(table.layout)) return;

    table.trie.step.class_count = in.number(1, byte_values);
    table.trie.step.row_count = in.number(1, table.first_accepting);
    table.trie.fork_words = in.number();
}

void write_counts(const Table& table, ReadyWriter& out) {
    const auto write = [&](auto... numbers) { (out.number(numbers), ...); };
    write(static_cast<std::uint8_t>(table.layout), table.longest, table.shortest,
          table.report_count);
    if (!table.has_states()) return;
    write(table.state_count, table.first_accepting, table.column_count);
    if (!table.is_trie_in(table.layout)) return;
    write(table.trie.step.class_count, table.trie.step.row_count, table.trie.fork_words);
}

}  // namespace

void save_table(const Table& table, ReadyWriter& out) {
    const auto write = [&](const auto* items, std::uint64_t count) {
        out.array(items, static_cast<std::size_t>(count));
    };
    write_counts(table, out);
    Table visited = table;
    for_each_array(visited, write);
    if (has_levels(table)) out.array(table.levels.by_depth);
    if (table.is_trie_in(table.layout)) {
        out.array(table.trie.landmarks);
    } else if (table.has_states()) {
        write(static_cast<const std::uint8_t*>(table.cells), row_bytes(table));
        write(static_cast<const std::uint8_t*>(table.restarts), restart_bytes(table));
    }
}

Table open_table(const PatternArrays& patterns, bool ignore_case, ReadyReader& in) {
    Table table{};
    table.ignore_case = ignore_case;
    table.pattern_bytes = table.folded_bytes = patterns.bytes.data();
    table.pattern_starts = patterns.starts.data();
    table.pattern_count = static_cast<std::uint32_t>(patterns.starts.size() - 1);
    table.choices = patterns.choices;

    read_counts(table, in);
    for_each_array(table, [&]<class Item>(const Item*& items, std::uint64_t count) {
        items = in.array_of<Item>(count);
    });
    if (has_levels(table)) {
        const std::size_t count = table.longest + 2;
        table.levels = {{in.array_of<Level>(count), count}};
    }
    if (table.is_trie_in(table.layout)) {
        table.trie.step.class_of = table.class_of;
        table.trie.landmarks = in.array<Landmark>();
    } else if (table.has_states()) {
        table.cells = in.array_of<std::uint8_t>(row_bytes(table));
        table.restarts = in.array_of<std::uint8_t>(restart_bytes(table));
        if (table.layout == Layout::failure) table.cells = table.restarts;
        if (!has_levels(table)) table.border = table.restart(table.longest);
    }
    if (!in.is_trusted()) check_table(table);
    return table;
}

}  // namespace kmpdfa::detail
