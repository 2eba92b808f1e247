// A compiled table, as searches and exporters read it. It is what the builder makes.
//
// A *state* stands for the longest end of the input so far that is a prefix of some pattern, and
// its *depth* is the length of that prefix. The table gives the next state for each state and byte.
// A state's *restart state* is the one that its prefix leads to without its first byte. With the
// pattern `ABAB`, the state `ABA` has the depth 3 and the restart state `A`.
//
// The layouts store the same steps in different ways, and a Table hides which. It owns nothing: its
// arrays lie in a TableStorage or in a snapshot. These hold in every layout that has states:
//
// - State 0 is the start, and the only state of depth 0.
// - A step leads at most one deeper, and a restart state is less deep than its state.
// - The states in which a pattern ends are *accepting*, and are numbered after all the others. Each
//   of the two groups is numbered by depth.
// - The same patterns get the same numbers in every layout, on which checkpoints rely.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/options.hpp>

#include "builder/levels.hpp"
#include "builder/linked_trie.hpp"

namespace kmpdfa {
class Automaton;
}

namespace kmpdfa::detail {

/// The input that a state stands for, as the first bytes of a pattern.
struct Prefix {
    std::uint32_t pattern;
    std::uint32_t length;
};

struct Table : Reports {
    Layout layout;  ///< Never automatic.
    bool ignore_case;
    std::uint8_t cell_bytes;
    std::uint32_t state_count;
    std::uint32_t column_count;    ///< Cells in a row: 256, the number of classes, or 1 (a border).
    const void* cells;             ///< Row after row, in the host's byte order.
    const void* restarts;          ///< A cell for each state, unless there is a trie.
    const std::uint8_t* class_of;  ///< Byte to column.

    std::uint32_t shortest;
    std::uint32_t longest;
    const char* pattern_bytes;            ///< All patterns end to end, as they were given.
    const char* folded_bytes;             ///< The same, folded if case is ignored.
    const Prefix* prefixes;               ///< By state, for class patterns and for a set with rows.
    const std::uint32_t* shared_lengths;  ///< See shares_prefix(); by pattern, with `prefixes`.
    LinkedTrie trie;           ///< For a set in the failure layout, in place of cells and prefixes.
    Levels levels;             ///< For every set, and for class patterns.
    std::uint32_t border;      ///< The length of a lone literal's longest border.
    std::string_view choices;  ///< Of all the patterns; see class_patterns/choices.hpp.
    const std::uint32_t* choice_starts;  ///< Like `pattern_starts`, if there are any choices.

    bool has_trie() const noexcept { return trie.step.links != nullptr; }

    /// Whether these patterns are held as a trie, and not as cells, in the layout `chosen`.
    bool is_trie_in(Layout chosen) const noexcept { return chosen == Layout::failure && is_set(); }

    /// Calls `use` with `array` as cells of this table's width.
    template <class Use>
    auto with_cells(const void* array, Use&& use) const {
        if (cell_bytes == 1) return use(static_cast<const std::uint8_t*>(array));
        if (cell_bytes == 2) return use(static_cast<const std::uint16_t*>(array));
        return use(static_cast<const std::uint32_t*>(array));
    }

    /// Calls `use` with the step function of this layout and cell width, so that a loop is written
    /// once and chooses once.
    template <class Use>
    auto with_step(Use&& use) const {
        if (has_trie()) return use(trie.step);
        return with_cells(cells, [&]<class Cell>(const Cell* typed) {
            if (layout == Layout::dense) return use(DenseStep<Cell>{typed});
            if (layout == Layout::classes)
                return use(ClassStep<Cell>{typed, class_of, column_count});
            return use(FailureStep<Cell>{typed, folded_bytes, longest, ignore_case});
        });
    }

    State next(State state, std::uint8_t byte) const noexcept {
        return with_step([=](auto step) { return step(state, byte); });
    }

    /// Layout::pieces has no states and takes no steps. So that its hits can be read as a table's
    /// are, its reports have an accepting state for each pattern: the pattern's index plus one.
    bool has_states() const noexcept { return layout != Layout::pieces; }

    /// Whether some pattern is no literal. The pattern bytes are then only examples of matches.
    /// Even a lone pattern may then have several states of one depth, as a set has.
    bool has_class_patterns() const noexcept { return !choices.empty(); }

    /// Whether prefix() is the very text that led to a state, but for its case. Among class
    /// patterns it is not, as a wildcard forgets the byte that it took.
    bool spells_text() const noexcept { return has_states() && choices.empty(); }

    std::string_view pattern(std::size_t index) const noexcept {
        return {pattern_bytes + pattern_starts[index], length(index)};
    }

    /// The size of `pattern_bytes`, and of `folded_bytes`.
    std::uint32_t all_pattern_bytes() const noexcept { return pattern_starts[pattern_count]; }

    /// The records of one pattern's choices. Their offsets count from the first pattern's start.
    std::string_view choices_of(std::size_t index) const noexcept {
        if (choices.empty()) return {};
        return {choices.data() + choice_starts[index],
                choice_starts[index + 1] - choice_starts[index]};
    }

    Pattern class_pattern(std::size_t index) const {
        return PatternList::cut_out(pattern(index), choices_of(index), pattern_starts[index]);
    }

    /// A copy of the patterns, to compile them again.
    PatternList pattern_list() const {
        return {{pattern_bytes, all_pattern_bytes()},
                {pattern_starts, pattern_starts + pattern_count + 1},
                std::string(choices),
                {choice_starts, choice_starts + (has_class_patterns() ? pattern_count + 1 : 0)}};
    }

    std::uint32_t depth(State state) const noexcept {
        if (has_trie()) return levels.depth(state);
        return prefixes != nullptr ? prefixes[state].length : state;
    }

    /// Whether depth(state) is at most `bytes`. This is quicker than finding the depth.
    bool lies_within(State state, std::size_t bytes) const noexcept {
        if (levels.by_depth.empty()) return state <= bytes;
        if (bytes >= longest) return true;
        const Level deeper = levels.by_depth[bytes + 1];
        return state < (accepts(state) ? deeper.accepting : deeper.plain);
    }

    /// The restart state of `state`, as this file's opening comment defines it.
    State restart(State state) const noexcept {
        if (has_trie()) return trie.restart(state);
        return with_cells(restarts, [state](const auto* typed) -> State { return typed[state]; });
    }

    /// Calls `use(byte, child)` for each *edge* of `state`: a byte that leads one level deeper. If
    /// case is ignored, the byte is folded.
    template <class Use>
    void for_each_edge(State state, Use use) const {
        if (has_trie()) return trie.for_each_edge(state, use);
        if (levels.by_depth.empty()) {
            if (state < longest) use(static_cast<std::uint8_t>(folded_bytes[state]), state + 1);
            return;
        }
        // A row is its restart state's row with the edges written in.
        with_step([&, shorter = restart(state)](auto step) {
            for (std::size_t value = 0; value < byte_values; ++value) {
                const auto byte = static_cast<std::uint8_t>(value);
                const State child = step(state, byte);
                const State inherited = state == 0 ? 0 : step(shorter, byte);
                if (child != inherited && !(ignore_case && fold(byte) != byte)) use(byte, child);
            }
        });
    }

    /// Whether `state` has an edge. This is quicker than listing them.
    bool has_edge(State state) const noexcept {
        if (has_trie()) return trie.has_edge(state);
        if (levels.by_depth.empty() || state == 0) return state < longest;
        const std::size_t row_bytes = std::size_t{column_count} * cell_bytes;
        const auto* const rows = static_cast<const std::byte*>(cells);
        return std::memcmp(rows + state * row_bytes, rows + restart(state) * row_bytes,
                           row_bytes) != 0;
    }

    /// For a lone literal: how many bytes of its next match have been read in `state`.
    std::uint32_t still_matched(State state) const noexcept {
        return state == longest ? border : state;
    }

    std::string_view prefix(State state) const noexcept {
        if (!has_trie()) {
            return pattern(prefixes != nullptr ? prefixes[state].pattern : 0)
                .substr(0, depth(state));
        }
        if (state == 0) return {};
        const std::uint32_t bytes = depth(state);
        return pattern(trie.pattern_through(state, bytes, *this)).substr(0, bytes);
    }

    /// Whether several patterns may begin with the state's prefix. If not, the only one that does
    /// is prefixes[state].pattern.
    bool shares_prefix(State state) const noexcept {
        return shared_lengths == nullptr ||
               prefixes[state].length <= shared_lengths[prefixes[state].pattern];
    }

    /// The size that Options::max_table_bytes limits.
    std::uint64_t bytes() const noexcept {
        if (!has_states()) return 0;
        if (has_trie()) return LinkedTrie::bytes_for(state_count, pattern_count);
        return table_bytes_for(layout, state_count, column_count);
    }
};

const Table& table_of(const Automaton& automaton) noexcept;

}  // namespace kmpdfa::detail
