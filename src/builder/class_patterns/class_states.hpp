// From class patterns to their table: the construction of construct.hpp once more.
//
// A state is a pair. One half is a node of the frontier (see frontier.hpp), which stands for the
// longest prefix that matches. The other is the restart state, which stands for the same input
// without its first byte. The state's row is a copy of the restart state's row, with the node's
// edges written in. With literals, a node determines its restart state. But after a wildcard, the
// node does not tell which byte was read. So there one node makes a state with each restart state
// that can occur. This is the subset construction, with no subset ever written down.
//
// States are numbered as in trie.hpp: first those where no pattern ends, then the accepting ones,
// each group by depth and then in the order in which they are met here. Saved images depend on it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/options.hpp>

#include "builder/class_patterns/frontier.hpp"
#include "builder/class_patterns/limits.hpp"
#include "builder/table.hpp"

namespace kmpdfa::detail {

/// The chains of the patterns that end in each state; see Reports.
class ReportChains {
public:
    explicit ReportChains(std::size_t pattern_count) : next_(pattern_count, unused) {}

    /// The report that stands for `pattern` and is followed by the report `next`. It is added if it
    /// is new.
    std::uint32_t report_of(std::uint32_t pattern, std::uint32_t next, BuildLimits& limits);

    const std::vector<std::uint32_t>& next() const noexcept { return next_; }
    const std::vector<std::uint32_t>& more_patterns() const noexcept { return more_patterns_; }

private:
    static constexpr std::uint32_t unused = no_pattern - 1;

    std::vector<std::uint32_t> next_;
    std::vector<std::uint32_t> more_patterns_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> more_reports_;
};

class ClassStates {
public:
    /// Throws Error as soon as the table passes a limit.
    ClassStates(const PatternList& patterns, const Columns& classes, const Options& options);

    std::uint32_t count() const noexcept { return count_; }
    State first_accepting() const noexcept { return first_accepting_; }
    const ReportChains& chains() const noexcept { return chains_; }

    /// By accepting state, and by state.
    std::vector<std::uint32_t> first_reports() const;
    std::vector<Prefix> prefixes() const;

    /// `columns` are either the classes that the states were built with, or a finer division of
    /// them.
    template <class Cell>
    void fill_rows(const Columns& columns, Cell* cells, Cell* restarts) const {
        std::vector<std::size_t> class_of(columns.count());
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            class_of[columns.map()[byte]] = classes_.map()[byte];
        }
        for (std::uint32_t draft = 0; draft < count_; ++draft) {
            const std::uint32_t* const from = words(draft) + row;
            restarts[numbers_[draft]] = static_cast<Cell>(numbers_[words(draft)[restart]]);
            Cell* to = cells + numbers_[draft] * class_of.size();
            for (const std::size_t column : class_of)
                *to++ = static_cast<Cell>(numbers_[from[column]]);
        }
    }

private:
    /// A *draft* is a state before the final numbering; drafts are numbered as they are met. Each
    /// is stored as these words, followed by the rest of its row.
    enum Word : std::uint8_t {
        restart,
        last_heir,  ///< The latest draft that restarts here.
        first_report,
        row,
    };

    // Drafts lie in blocks, so growing never copies them. A build that is refused has thus used
    // little more memory than its limit.
    static constexpr std::uint32_t drafts_per_block = 64;

    /// The drafts of one node begin at `first`, and end where those of the next begin.
    struct Group {
        std::uint32_t first;
        Prefix prefix;
    };

    const std::uint32_t* words(std::uint32_t draft) const noexcept {
        return &blocks_[draft / drafts_per_block][draft % drafts_per_block * words_per_draft_];
    }
    std::uint32_t* words(std::uint32_t draft) noexcept {
        return &blocks_[draft / drafts_per_block][draft % drafts_per_block * words_per_draft_];
    }
    std::uint32_t end_of_group(std::size_t group) const noexcept {
        return group + 1 < groups_.size() ? groups_[group + 1].first : count_;
    }

    void add_level(const Frontier& frontier, std::size_t first_parent);
    void begin_group(const Frontier& frontier, std::uint32_t node);
    std::uint32_t draft_with_restart(std::uint32_t restart_draft);
    std::uint32_t add_draft();
    void number_states();

    Columns classes_;
    BuildLimits limits_;
    ReportChains chains_;
    std::size_t words_per_draft_;
    std::vector<std::vector<std::uint32_t>> blocks_;
    std::uint32_t count_ = 0;
    std::vector<Group> groups_;
    std::vector<std::uint32_t> ending_;  ///< The patterns that end in the last group, last first.
    std::vector<State> numbers_;         ///< By draft.
    State first_accepting_ = 0;
};

}  // namespace kmpdfa::detail
