#include "builder/class_patterns/class_states.hpp"

#include <algorithm>

namespace kmpdfa::detail {

std::uint32_t ReportChains::report_of(std::uint32_t pattern, std::uint32_t next,
                                      BuildLimits& limits) {
    limits.count_steps(1);
    if (next_[pattern] == unused) next_[pattern] = next;
    if (next_[pattern] == next) return pattern;

    limits.count_kept(4);  // about what a map's entry costs
    const auto [entry, is_new] =
        more_reports_.try_emplace({pattern, next}, static_cast<std::uint32_t>(next_.size()));
    if (is_new) {
        next_.push_back(next);
        more_patterns_.push_back(pattern);
    }
    return entry->second;
}

ClassStates::ClassStates(const PatternList& patterns, const Columns& classes,
                         const Options& options)
    : classes_(classes),
      limits_(patterns, classes.count(), options),
      chains_(patterns.size()),
      words_per_draft_(row + classes.count()) {
    Frontier frontier(patterns, classes, options.ignore_case || options.unicode_case, limits_);
    begin_group(frontier, 0);
    words(add_draft())[first_report] = no_pattern;
    for (std::size_t first_parent = 0; first_parent < groups_.size();) {
        frontier.descend();
        add_level(frontier, std::exchange(first_parent, groups_.size()));
    }
    number_states();
}

/// Completes the rows of the groups from `first_parent` on, and adds the drafts that they lead to.
void ClassStates::add_level(const Frontier& frontier, std::size_t first_parent) {
    const std::uint32_t first_draft = std::max<std::uint32_t>(groups_[first_parent].first, 1);
    for (std::uint32_t draft = first_draft; draft < count_; ++draft) {
        std::copy_n(words(words(draft)[restart]) + row, classes_.count(), words(draft) + row);
    }
    std::uint32_t next_node = 0;
    for (const Frontier::Edge& edge : frontier.edges()) {
        if (edge.to == next_node) begin_group(frontier, next_node++);
        const std::size_t parent = first_parent + edge.from;
        for (std::uint32_t draft = groups_[parent].first; draft < end_of_group(parent); ++draft) {
            std::uint32_t* const cells = words(draft) + row;
            for (std::size_t column = edge.first_column; column < edge.end_column; ++column) {
                cells[column] = draft_with_restart(cells[column]);
            }
        }
    }
}

void ClassStates::begin_group(const Frontier& frontier, std::uint32_t node) {
    const std::span<const Frontier::Cursor> cursors = frontier.cursors(node);
    groups_.push_back({count_, {cursors.front().pattern, frontier.depth()}});
    ending_.clear();
    for (const Frontier::Cursor& cursor : cursors) {
        if (frontier.has_ended(cursor)) ending_.push_back(cursor.pattern);
    }
    std::ranges::reverse(ending_);
}

/// The draft of the last group that restarts at `restart_draft`, which is added if it is new.
std::uint32_t ClassStates::draft_with_restart(std::uint32_t restart_draft) {
    std::uint32_t* const inherited = words(restart_draft);
    if (inherited[last_heir] >= groups_.back().first) return inherited[last_heir];

    std::uint32_t report = inherited[first_report];
    for (const std::uint32_t pattern : ending_)
        report = chains_.report_of(pattern, report, limits_);
    const std::uint32_t draft = inherited[last_heir] = add_draft();
    words(draft)[restart] = restart_draft;
    words(draft)[first_report] = report;
    return draft;
}

std::uint32_t ClassStates::add_draft() {
    limits_.count_state();
    if (count_ % drafts_per_block == 0) blocks_.emplace_back(drafts_per_block * words_per_draft_);
    return count_++;
}

void ClassStates::number_states() {
    numbers_.resize(count_);
    State next = 0;
    for (const bool accepting : {false, true}) {
        first_accepting_ = next;
        for (std::uint32_t draft = 0; draft < count_; ++draft) {
            if ((words(draft)[first_report] != no_pattern) == accepting) numbers_[draft] = next++;
        }
    }
}

std::vector<std::uint32_t> ClassStates::first_reports() const {
    std::vector<std::uint32_t> reports;
    reports.reserve(count_ - first_accepting_);
    for (std::uint32_t draft = 0; draft < count_; ++draft) {
        if (numbers_[draft] >= first_accepting_) reports.push_back(words(draft)[first_report]);
    }
    return reports;
}

std::vector<Prefix> ClassStates::prefixes() const {
    std::vector<Prefix> prefixes(count_);
    for (std::size_t group = 0; group < groups_.size(); ++group) {
        for (std::uint32_t draft = groups_[group].first; draft < end_of_group(group); ++draft) {
            prefixes[numbers_[draft]] = groups_[group].prefix;
        }
    }
    return prefixes;
}

}  // namespace kmpdfa::detail
