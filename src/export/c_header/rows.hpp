// The automaton of a header whose states are not the library's: one for lines, or a packed one.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::detail::c_header {

/// A row for each state, with a cell for each class of bytes. State 0 is the start, and the states
/// that report a pattern come last.
struct Rows {
    using Cell = std::uint16_t;
    static constexpr std::size_t max_states = 0x10000;

    std::array<std::uint8_t, byte_values> class_of{};
    std::size_t column_count = 0;
    std::vector<Cell> cells;
    State first_accepting = 0;
    std::vector<std::uint32_t> ending;  ///< By accepting state: the pattern that it reports...
    std::vector<std::uint32_t> past;    ///< ...and the bytes that were read past that one's end.

    std::size_t state_count() const noexcept { return cells.size() / column_count; }

    std::span<const Cell> row(std::size_t state) const noexcept {
        return std::span(cells).subspan(state * column_count, column_count);
    }
};

bool is_for_lines(const Automaton& automaton) noexcept;

/// Overlap::yes reports each pattern as it ends. Overlap::longest, which is only for an automaton
/// at_line_start(), reports one pattern a line. Throws Error past Rows::max_states, and for a
/// pattern that the rule could never report.
Rows rows_of(const Automaton& automaton, Overlap overlap);

}  // namespace kmpdfa::detail::c_header
