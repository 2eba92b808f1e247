#include "builder/table_storage.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include <kmpdfa/detail/trie.hpp>
#include <kmpdfa/error.hpp>

#include "builder/class_patterns/class_states.hpp"
#include "builder/class_patterns/columns.hpp"
#include "builder/layout.hpp"
#include "builder/pattern_list.hpp"

namespace kmpdfa::detail {
namespace {

// Rows that begin on a cache line are copied faster, and touch fewer lines in a walk.
constexpr std::size_t cell_alignment = 64;

// A lone literal's list of reports has one entry.
constexpr std::uint32_t lone_first_report = 0;
constexpr std::uint32_t lone_next_report = no_pattern;

}  // namespace

TableStorage::TableStorage(PatternList patterns, const Options& options)
    : patterns_(std::move(patterns)),
      columns_(Columns::dense(options.ignore_case || options.unicode_case)) {
    if (patterns_.bytes.empty()) throw Error(ErrorCode::empty_set, "the set has no patterns");
    table_.ignore_case = options.ignore_case || options.unicode_case;
    adopt_patterns();
    if (options.layout == Layout::pieces) {
        keep_no_states();
    } else if (table_.has_class_patterns()) {
        build_class_patterns(options);
    } else if (table_.is_set()) {
        build_set(options);
    } else {
        build_one(options);
    }
}

void TableStorage::adopt_patterns() {
    if (table_.ignore_case) folded_ = folded(patterns_.bytes);
    table_.pattern_bytes = patterns_.bytes.data();
    table_.folded_bytes = table_.ignore_case ? folded_.data() : table_.pattern_bytes;
    table_.pattern_starts = patterns_.starts.data();
    table_.choices = patterns_.choices;
    table_.choice_starts = patterns_.choice_starts.data();
    table_.pattern_count = table_.report_count = static_cast<std::uint32_t>(patterns_.size());
    table_.shortest = table_.longest = table_.length(0);
    for (std::size_t pattern = 1; pattern < table_.pattern_count; ++pattern) {
        table_.shortest = std::min(table_.shortest, table_.length(pattern));
        table_.longest = std::max(table_.longest, table_.length(pattern));
    }
}

void TableStorage::lay_out(std::size_t state_count, const Options& options) {
    table_.layout = Layout::dense;
    if (!is_dense_anyway(state_count, options)) {
        const Columns classes = Columns::classes(all_folded(), table_.ignore_case);
        table_.layout =
            choose_layout({state_count, classes.count(), table_.pattern_count}, options);
        if (table_.layout != Layout::dense) columns_ = classes;
    }
    take_shape(state_count);
}

void TableStorage::take_shape(std::size_t state_count) {
    table_.state_count = static_cast<std::uint32_t>(state_count);
    table_.cell_bytes = static_cast<std::uint8_t>(cell_bytes_for(state_count));
    table_.column_count =
        table_.layout == Layout::failure ? 1 : static_cast<std::uint32_t>(columns_.count());
    table_.class_of = columns_.map().data();
}

/// Allocates the cells and the restart states, and hands both to `fill` as arrays of their width.
/// In the failure layout they are the same array.
template <class Fill>
void TableStorage::fill_cells(Fill fill) {
    const std::size_t row_cells = table_.layout == Layout::failure ? 0 : table_.column_count;
    const std::size_t restarts_at = table_.state_count * row_cells;
    const std::size_t bytes = (restarts_at + table_.state_count) * table_.cell_bytes;
    std::size_t room = bytes + cell_alignment;
    cells_ = std::make_unique_for_overwrite<std::byte[]>(room);
    void* cells = cells_.get();
    table_.cells = std::align(cell_alignment, bytes, cells, room);
    table_.with_cells(cells, [&]<class Cell>(const Cell* /*width*/) {
        Cell* const restarts = static_cast<Cell*>(cells) + restarts_at;
        table_.restarts = restarts;
        restarts[0] = 0;
        fill(static_cast<Cell*>(cells), restarts);
    });
}

void TableStorage::keep_no_states() {
    table_.layout = Layout::pieces;
    first_reports_.resize(table_.pattern_count);
    std::iota(first_reports_.begin(), first_reports_.end(), std::uint32_t{0});
    next_reports_.assign(table_.pattern_count, no_pattern);
    table_.first_accepting = 1;
    table_.first_reports = first_reports_.data();
    table_.next_reports = next_reports_.data();
}

void TableStorage::build_class_patterns(const Options& options) {
    const Columns classes = columns_of(patterns_, table_.ignore_case);
    const ClassStates states(patterns_, classes, options);
    table_.layout = choose_rows({states.count(), classes.count(), table_.pattern_count}, options);
    if (table_.layout == Layout::classes) columns_ = classes;
    take_shape(states.count());
    fill_cells([&](auto* cells, auto* restarts) { states.fill_rows(columns_, cells, restarts); });

    first_reports_ = states.first_reports();
    next_reports_ = states.chains().next();
    more_patterns_ = states.chains().more_patterns();
    prefixes_ = states.prefixes();
    table_.first_accepting = states.first_accepting();
    table_.report_count = static_cast<std::uint32_t>(next_reports_.size());
    table_.first_reports = first_reports_.data();
    table_.next_reports = next_reports_.data();
    table_.more_patterns = more_patterns_.data();
    table_.prefixes = prefixes_.data();
    find_levels();
}

void TableStorage::build_one(const Options& options) {
    const std::string_view pattern = all_folded();
    lay_out(pattern.size() + 1, options);
    fill_cells([&](auto* cells, auto* restarts) {
        if (table_.layout == Layout::failure) {
            fill_borders(pattern, restarts);
        } else {
            fill_rows(pattern, columns_, cells, restarts);
        }
    });
    table_.border = table_.restart(table_.longest);
    table_.first_accepting = table_.longest;
    table_.first_reports = &lone_first_report;
    table_.next_reports = &lone_next_report;
}

void TableStorage::build_set(const Options& options) {
    std::vector<std::string_view> patterns(table_.pattern_count);
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        patterns[index] = all_folded().substr(patterns_.starts[index], table_.length(index));
    }
    const SortedPatterns sorted(patterns);
    lay_out(sorted.state_count(), options);
    const bool keeps_trie = table_.layout == Layout::failure;
    auto built = std::make_unique<TrieStorage>(sorted, columns_, keeps_trie);
    first_reports_ = std::move(built->first_reports);
    next_reports_ = std::move(built->next_reports);
    levels_.assign(built->levels().by_depth.begin(), built->levels().by_depth.end());
    table_.first_accepting = levels_[0].accepting;
    table_.first_reports = first_reports_.data();
    table_.next_reports = next_reports_.data();
    table_.levels = {levels_};
    if (!keeps_trie) return fill_from(built->trie(), sorted);
    trie_ = std::move(built);
    table_.trie = trie_->trie();
}

void TableStorage::fill_from(const LinkedTrie& trie, const SortedPatterns& sorted) {
    // Each row is a copy of its restart state's row, with the state's own edges written in.
    fill_cells([&]<class Cell>(Cell* cells, Cell* restarts) {
        const std::size_t width = columns_.count();
        std::fill_n(cells, width, Cell{0});
        table_.levels.for_each_state([&](State state) {
            Cell* const row = cells + state * width;
            restarts[state] = static_cast<Cell>(trie.restart(state));
            if (state != 0) std::copy_n(cells + restarts[state] * width, width, row);
            trie.for_each_edge(
                state, [&](std::uint8_t byte, State child) { columns_.send(row, byte, child); });
        });
    });

    // Each pattern writes itself into `prefixes_` for every state that it passes through. They go
    // in reverse sorted order, so a state ends up with the first. Where a pattern finds a state
    // already written, it shares that prefix with another, which gives its shared length.
    prefixes_.resize(table_.state_count);
    shared_lengths_.resize(sorted.size());
    prefixes_[0].pattern = sorted.index(0);
    for (std::uint32_t rank = sorted.size(); rank-- > 0;) {
        Prefix prefix{sorted.index(rank), 0};
        State state = 0;
        for (const std::uint8_t byte : Bytes(sorted[rank])) {
            state = trie.step(state, byte);
            ++prefix.length;
            if (prefixes_[state].length != 0) shared_lengths_[prefix.pattern] = prefix.length;
            prefixes_[state] = prefix;
        }
    }
    table_.prefixes = prefixes_.data();
    table_.shared_lengths = shared_lengths_.data();
}

void TableStorage::find_levels() {
    const auto first_as_deep = [this](State state, State end, std::uint32_t depth) {
        while (state < end && prefixes_[state].length < depth) ++state;
        return state;
    };
    Level level{0, table_.first_accepting};
    for (std::uint32_t depth = 0; depth <= table_.longest + 1; ++depth) {
        level = {first_as_deep(level.plain, table_.first_accepting, depth),
                 first_as_deep(level.accepting, table_.state_count, depth)};
        levels_.push_back(level);
    }
    table_.levels = {levels_};
}

}  // namespace kmpdfa::detail
