// A compiled table, as searches and exporters read it. It owns nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/options.hpp>

#include "build/levels.hpp"
#include "build/linked_trie.hpp"

namespace kmpdfa {
class Automaton;
}

namespace kmpdfa::detail {

/// The input that a state stands for, as a place in the pattern bytes.
struct Prefix {
    std::uint32_t start;
    std::uint32_t length;
};

struct Table : Reports {
    Layout layout;           ///< Never automatic.
    Layout exported_layout;  ///< See for_export.
    bool ignore_case;
    std::uint8_t cell_bytes;
    std::uint32_t state_count;
    std::uint32_t column_count;  ///< Cells a state: 256, the number of classes, or 1 (its border).
    const void* cells;           ///< Row after row, in the host's byte order.
    const std::uint8_t* class_of;  ///< Byte to column.

    std::uint32_t shortest;
    std::uint32_t longest;
    const char* pattern_bytes;  ///< All patterns end to end, as they were given.
    const char* folded_bytes;   ///< The same, folded if case is ignored.
    const Prefix* prefixes;     ///< By state, for classes and for a set that has rows.
    const LinkedTrie* trie;  ///< For a set in the failure layout, in place of cells and prefixes.
    Levels levels;           ///< For every set, and for classes.
    std::uint32_t border;    ///< Of a lone literal: what one match leaves for the next.
    const PatternList* patterns;
    std::string_view choices;  ///< Those of `patterns`; see classes/choices.hpp.

    /// Whether some pattern is no literal. The pattern bytes are then only examples of matches, and
    /// even a lone pattern has states as a set has.
    bool has_classes() const noexcept { return !choices.empty(); }

    std::string_view pattern(std::size_t index) const noexcept {
        return {pattern_bytes + pattern_starts[index], length(index)};
    }

    std::uint32_t depth(State state) const noexcept {
        if (trie != nullptr) return levels.depth(state);
        return prefixes != nullptr ? prefixes[state].length : state;
    }

    /// The bytes that a lone pattern's state holds towards its next match.
    std::uint32_t still_matched(State state) const noexcept {
        return state == longest ? border : state;
    }

    std::string_view prefix(State state) const noexcept {
        if (trie == nullptr) {
            return {pattern_bytes + (prefixes != nullptr ? prefixes[state].start : 0),
                    depth(state)};
        }
        if (state == 0) return {};
        return pattern(trie->pattern_through(state, *this)).substr(0, depth(state));
    }

    /// The size that Options::max_table_bytes limits.
    std::uint64_t bytes() const noexcept {
        if (trie != nullptr) return LinkedTrie::bytes_for(state_count, pattern_count);
        return table_bytes_for(layout, state_count, column_count);
    }

    template <class Cell, class Use>
    auto with_step_over(const Cell* typed, Use& use) const {
        if (layout == Layout::dense) return use(DenseStep<Cell>{typed});
        if (layout == Layout::classes) return use(ClassStep<Cell>{typed, class_of, column_count});
        return use(FailureStep<Cell>{typed, folded_bytes, longest, ignore_case});
    }

    /// Calls `use` with the step function of this layout and cell width, so that a loop is written
    /// once and chooses once.
    template <class Use>
    auto with_step(Use&& use) const {
        if (trie != nullptr) return use(trie->step());
        if (cell_bytes == 1) return with_step_over(static_cast<const std::uint8_t*>(cells), use);
        if (cell_bytes == 2) return with_step_over(static_cast<const std::uint16_t*>(cells), use);
        return with_step_over(static_cast<const std::uint32_t*>(cells), use);
    }

    State next(State state, std::uint8_t byte) const noexcept {
        return with_step([=](auto step) { return step(state, byte); });
    }
};

const Table& table_of(const Automaton& automaton) noexcept;

}  // namespace kmpdfa::detail
