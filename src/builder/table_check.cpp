#include "builder/table_check.hpp"

#include <algorithm>
#include <cstring>
#include <span>

#include "builder/pattern_list.hpp"
#include "builder/table_storage.hpp"
#include "store/ready.hpp"

namespace kmpdfa::detail {
namespace {

/// The states of some consecutive depths: a range of plain ones, and one of accepting ones.
struct StatesBetween {
    Level first;
    Level end;

    /// The states whose depth is at least `least`, and less than `bound`.
    static StatesBetween of(const Table& table, std::size_t least, std::size_t bound) noexcept {
        const std::span<const Level> levels = table.levels.by_depth;
        return {levels[least], levels[std::min(bound, levels.size() - 1)]};
    }

    bool holds(State state) const noexcept {
        return state - first.plain < end.plain - first.plain ||
               state - first.accepting < end.accepting - first.accepting;
    }

    /// The loop does not stop at a fault, so that the compiler can vectorise it.
    template <class Cell>
    bool holds_all(const Cell* cells, std::size_t count) const noexcept {
        unsigned faults = 0;
        for (const Cell cell : std::span(cells, count)) faults |= holds(cell) ? 0U : 1U;
        return faults == 0;
    }
};

/// Checks what the table derives from its patterns.
void check_derived(const Table& table) {
    std::uint32_t shortest = UINT32_MAX;
    std::uint32_t longest = 0;
    for (std::size_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        shortest = std::min(shortest, table.length(pattern));
        longest = std::max(longest, table.length(pattern));
    }
    require_valid(shortest == table.shortest && longest == table.longest,
                  "the lengths of its patterns are wrong");

    const std::string_view bytes(table.pattern_bytes, table.all_pattern_bytes());
    require_valid(
        !table.ignore_case || folded(bytes) == std::string_view(table.folded_bytes, bytes.size()),
        "its folded patterns are wrong");
    if (!table.has_class_patterns()) return;
    const std::span starts(table.pattern_starts, table.pattern_count + 1);
    require_valid(std::ranges::equal(choice_starts_of({bytes, starts, table.choices}),
                                     std::span(table.choice_starts, starts.size())),
                  "the places of its choices are wrong");
}

void check_reports(const Table& table) {
    for (std::uint32_t report = table.pattern_count; report < table.report_count; ++report) {
        require_valid(table.pattern_of(report) < table.pattern_count, "a report names no pattern");
    }
    for (std::uint32_t report = 0; report < table.report_count; ++report) {
        const std::uint32_t next = table.next_report(report);
        if (next == no_pattern) continue;
        require_valid(table.has_states() && next < table.report_count, "a report is out of range");
        const std::uint32_t pattern = table.pattern_of(report);
        const std::uint32_t follower = table.pattern_of(next);
        require_valid(table.length(follower) < table.length(pattern) ||
                          (table.length(follower) == table.length(pattern) && follower > pattern),
                      "its reports are out of order");
    }
}

void check_pieces(const Table& table) {
    for (std::uint32_t pattern = 0; pattern < table.pattern_count; ++pattern) {
        require_valid(table.first_report(pattern + 1) == pattern, "a report is out of place");
    }
}

/// The engines of a lone literal compare the text with the pattern, and rely on a table that agrees
/// with it. Building that table again is as quick as any check of it.
void check_lone_literal(const Table& table) {
    constexpr const char* fault = "its table is not that of its pattern";
    require_valid(table.state_count == table.longest + 1 &&
                      table.first_accepting == table.longest && table.report_count == 1 &&
                      table.first_report(table.first_accepting) == 0,
                  fault);
    const TableStorage storage(table.pattern_list(),
                               {.ignore_case = table.ignore_case,
                                .layout = table.layout,
                                .max_table_bytes = static_cast<std::size_t>(table.bytes())});
    const Table& right = storage.table();
    const std::size_t column_bytes = std::size_t{table.state_count} * table.cell_bytes;
    require_valid(right.column_count == table.column_count &&
                      std::memcmp(right.class_of, table.class_of, byte_values) == 0 &&
                      std::memcmp(right.restarts, table.restarts, column_bytes) == 0 &&
                      std::memcmp(right.cells, table.cells, column_bytes * table.column_count) == 0,
                  fault);
}

void check_levels(const Table& table) {
    const std::span<const Level> levels = table.levels.by_depth;
    const auto is = [](Level level, State plain, State accepting) {
        return level.plain == plain && level.accepting == accepting;
    };
    require_valid(is(levels[0], 0, table.first_accepting) &&
                      is(levels[1], 1, table.first_accepting) &&
                      is(levels.back(), table.first_accepting, table.state_count) &&
                      std::ranges::is_sorted(levels, {}, &Level::plain) &&
                      std::ranges::is_sorted(levels, {}, &Level::accepting),
                  "the depths of its states are wrong");
}

/// Returns whether the longest pattern that ends in the accepting `state` fills its whole depth.
bool check_accepting(const Table& table, State state, std::size_t depth) {
    require_valid(table.first_report(state) < table.report_count, "a report is out of range");
    const std::uint32_t length = table.length(table.pattern_at(state));
    require_valid(length <= depth, "a pattern is longer than its state is deep");
    return length == depth;
}

bool is_prefix(const Table& table, std::uint32_t pattern, std::size_t depth) noexcept {
    return pattern < table.pattern_count && table.length(pattern) >= depth;
}

template <class Cell>
void check_rows_at(const Table& table, const Cell* cells, std::size_t depth) {
    const auto targets = StatesBetween::of(table, 0, depth + 2);
    const auto restarts = StatesBetween::of(table, 0, std::max<std::size_t>(depth, 1));
    table.levels.for_each_state_at(depth, [&](State state) {
        require_valid(
            targets.holds_all(cells + std::size_t{state} * table.column_count, table.column_count),
            "a cell leads too deep");
        require_valid(restarts.holds(table.restart(state)), "a restart state is too deep");
        const Prefix prefix = table.prefixes[state];
        require_valid(prefix.length == depth && is_prefix(table, prefix.pattern, depth),
                      "a state has no prefix");
        if (table.accepts(state)) check_accepting(table, state, depth);
    });
}

[[gnu::noinline]] void check_fork(const LinkedTrie& trie, Link link, StatesBetween children) {
    const std::size_t edge_count = link.label + std::size_t{1};
    const std::size_t label_words = Fork{nullptr, edge_count}.group_count() * Fork::group_words;
    require_valid(link.onward + label_words + edge_count <= trie.fork_words,
                  "a fork is out of range");
    const Fork fork = trie.step.fork_of(link);
    require_valid(children.holds_all(fork.targets(), edge_count),
                  "an edge leads to the wrong depth");

    // The padding of the last group must repeat the last label. Any other label there would send
    // Fork::find past the last target.
    for (std::size_t place = edge_count; place % Fork::group_labels != 0; ++place) {
        require_valid(fork.label(place) == fork.label(edge_count - 1),
                      "a fork has a label without an edge");
    }
}

/// Nearly all of a large snapshot passes through this loop, so the rarer checks are kept out of it.
void check_links(const Table& table, State first, State end, std::size_t depth) {
    const auto children = StatesBetween::of(table, depth + 1, depth + 2);
    const auto restarts = StatesBetween::of(table, 0, std::max<std::size_t>(depth, 1));
    const bool may_be_leaves = table.accepts(first);
    for (const Link link : std::span(table.trie.step.links + first, end - first)) {
        require_valid(restarts.holds(static_cast<State>(link.restart)),
                      "a restart state is too deep");
        if (link.is_fork) [[unlikely]] {
            check_fork(table.trie, link, children);
        } else {
            require_valid(children.holds(static_cast<State>(link.onward)) ||
                              (may_be_leaves && link.onward == 0),
                          "an edge leads to the wrong depth");
        }
    }
}

void check_trie_at(const Table& table, std::size_t depth) {
    const auto [first, end] = StatesBetween::of(table, depth, depth + 1);
    check_links(table, first.plain, end.plain, depth);
    check_links(table, first.accepting, end.accepting, depth);
    for (State state = first.accepting; state < end.accepting; ++state) {
        require_valid(check_accepting(table, state, depth) || table.trie.has_edge(state),
                      "a state has no prefix");
    }

    const LinkedStep& step = table.trie.step;
    const std::size_t first_row = std::min<std::size_t>(first.plain, step.row_count);
    const std::size_t row_count = std::min<std::size_t>(end.plain, step.row_count) - first_row;
    require_valid(
        StatesBetween::of(table, 0, depth + 2)
            .holds_all(step.rows + first_row * step.class_count, row_count * step.class_count),
        "a cell leads too deep");
}

/// The landmarks are in the order of their states, so those of plain states come first.
void check_landmarks(const Table& table) {
    const std::span<const Level> levels = table.levels.by_depth;
    std::span<const Landmark> rest = table.trie.landmarks;
    for (const auto kind : {&Level::plain, &Level::accepting}) {
        for (std::size_t depth = Landmark::spacing; depth <= table.longest;
             depth += Landmark::spacing) {
            for (State state = levels[depth].*kind; state < levels[depth + 1].*kind; ++state) {
                require_valid(!rest.empty() && rest[0].state == state &&
                                  is_prefix(table, rest[0].pattern, depth),
                              "a state has no prefix");
                rest = rest.subspan(1);
            }
        }
    }
    require_valid(rest.empty(), "it has too many landmarks");
}

void check_states(const Table& table) {
    check_levels(table);
    const std::size_t columns = table.has_trie() ? table.trie.step.class_count : table.column_count;
    require_valid(*std::max_element(table.class_of, table.class_of + byte_values) < columns,
                  "a class is out of range");
    for (std::size_t depth = 0; depth <= table.longest; ++depth) {
        if (table.has_trie()) {
            check_trie_at(table, depth);
        } else {
            table.with_cells(table.cells, [&](auto cells) { check_rows_at(table, cells, depth); });
        }
    }
    if (table.has_trie()) check_landmarks(table);
}

}  // namespace

void check_table(const Table& table) {
    check_derived(table);
    check_reports(table);
    if (!table.has_states()) return check_pieces(table);
    if (table.levels.by_depth.empty()) return check_lone_literal(table);
    check_states(table);
}

}  // namespace kmpdfa::detail
