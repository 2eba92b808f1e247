// A compiled table, as searches and exporters read it. It owns nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// The input that a state stands for, as a place in the pattern bytes.
struct Prefix {
    std::uint32_t start;
    std::uint32_t length;
};

struct Table {
    Layout layout;  ///< Never automatic.
    bool ignore_case;
    std::uint8_t cell_bytes;
    std::uint32_t state_count;
    std::uint32_t column_count;  ///< Cells a state: 256, the number of classes, or 1 (its border).
    State first_accepting;       ///< A pattern ends in this state and in all above it.
    const void* cells;           ///< Row after row, in the host's byte order.
    const std::uint8_t* class_of;  ///< Byte to column.

    std::uint32_t pattern_count;
    std::uint32_t shortest;
    std::uint32_t longest;
    const char* pattern_bytes;            ///< All patterns end to end, as they were given.
    const char* folded_bytes;             ///< The same, folded if case is ignored.
    const std::uint32_t* pattern_starts;  ///< pattern_count + 1 offsets into both.
    const std::uint32_t* first_pattern;   ///< By accepting state, from first_accepting.
    const std::uint32_t* next_pattern;    ///< By pattern: the next with that end, or no_pattern.
    const Prefix* prefixes;               ///< By state; for sets only.
    std::uint32_t border;  ///< Of a lone pattern: what one match leaves for the next.

    bool is_set() const noexcept { return pattern_count > 1; }
    bool accepts(State state) const noexcept { return state >= first_accepting; }

    /// The first pattern to report in an accepting state.
    std::uint32_t pattern_at(State state) const noexcept {
        return first_pattern[state - first_accepting];
    }

    std::uint32_t length(std::size_t pattern) const noexcept {
        return pattern_starts[pattern + 1] - pattern_starts[pattern];
    }

    std::string_view pattern(std::size_t index) const noexcept {
        return {pattern_bytes + pattern_starts[index], length(index)};
    }

    std::uint32_t depth(State state) const noexcept {
        return is_set() ? prefixes[state].length : state;
    }

    /// The bytes that a lone pattern's state holds towards its next match.
    std::uint32_t still_matched(State state) const noexcept {
        return state == longest ? border : state;
    }

    std::string_view prefix(State state) const noexcept {
        return {pattern_bytes + (is_set() ? prefixes[state].start : 0), depth(state)};
    }

    Match match(std::uint32_t pattern, std::uint64_t end) const noexcept {
        return {end - length(pattern), end, pattern};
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
        if (cell_bytes == 1) return with_step_over(static_cast<const std::uint8_t*>(cells), use);
        if (cell_bytes == 2) return with_step_over(static_cast<const std::uint16_t*>(cells), use);
        return with_step_over(static_cast<const std::uint32_t*>(cells), use);
    }

    State next(State state, std::uint8_t byte) const noexcept {
        return with_step([=](auto step) { return step(state, byte); });
    }
};

}  // namespace kmpdfa::detail
