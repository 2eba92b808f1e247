// From one pattern to its table. All of it is constexpr, so the library and static.hpp share it.
//
// If case is ignored, the caller folds the patterns first. The cells need not be initialised.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/options.hpp>

namespace kmpdfa::detail {

/// The width of the narrowest cell that holds every state.
constexpr std::size_t cell_bytes_for(std::uint64_t state_count) noexcept {
    if (state_count <= 0x100) return 1;
    return state_count <= 0x10000 ? 2 : 4;
}

/// The size of a table in `layout`. For the failure layout, this is right only for a lone pattern.
constexpr std::uint64_t table_bytes_for(Layout layout, std::uint64_t state_count,
                                        std::uint64_t class_count) noexcept {
    const std::uint64_t column = state_count * cell_bytes_for(state_count);
    switch (layout) {
        case Layout::classes: return byte_values + column * class_count;
        case Layout::failure: return (state_count - 1) + column;
        default: return column * byte_values;
    }
}

/// Which column of a row each byte selects. The bytes that share a column are a *class*.
class Columns {
public:
    /// A column for every byte.
    static constexpr Columns dense(bool ignore_case) noexcept {
        Columns columns(ignore_case);
        for (std::size_t byte = 0; byte < byte_values; ++byte) {
            columns.column_of_[byte] = static_cast<std::uint8_t>(byte);
        }
        columns.count_ = byte_values;
        return columns;
    }

    /// A column for each byte in `pattern_bytes`, and one for all the others. Classes are numbered
    /// in the order of their lowest bytes.
    static constexpr Columns classes(std::string_view pattern_bytes, bool ignore_case) noexcept {
        std::array<bool, byte_values> used{};
        for (const char byte : pattern_bytes) used[static_cast<std::uint8_t>(byte)] = true;

        constexpr std::size_t others = byte_values;
        std::array<std::size_t, byte_values + 1> numbered{};  // 1 + its class, or 0
        Columns columns(ignore_case);
        for (std::size_t value = 0; value < byte_values; ++value) {
            const auto byte = static_cast<std::uint8_t>(value);
            const std::uint8_t folded = ignore_case ? fold(byte) : byte;
            std::size_t& number = numbered[used[folded] ? folded : others];
            if (number == 0) number = ++columns.count_;
            columns.column_of_[byte] = static_cast<std::uint8_t>(number - 1);
        }
        return columns;
    }

    /// The columns that `map` gives. Its classes must also be in the order of their lowest bytes.
    static constexpr Columns mapped(const std::array<std::uint8_t, byte_values>& map) noexcept {
        Columns columns(false);
        columns.column_of_ = map;
        columns.count_ = std::size_t{*std::max_element(map.begin(), map.end())} + 1;
        return columns;
    }

    constexpr std::size_t count() const noexcept { return count_; }
    constexpr const std::array<std::uint8_t, byte_values>& map() const noexcept {
        return column_of_;
    }

    /// Makes `row` lead to `target` on `byte`, in either case if case is ignored.
    template <class Cell>
    constexpr void send(Cell* row, std::uint8_t byte, std::size_t target) const noexcept {
        row[column_of_[byte]] = static_cast<Cell>(target);
        if (ignore_case_ && is_letter(byte)) {
            row[column_of_[static_cast<std::uint8_t>(byte ^ case_bit)]] = static_cast<Cell>(target);
        }
    }

private:
    constexpr explicit Columns(bool ignore_case) noexcept : ignore_case_(ignore_case) {}

    std::array<std::uint8_t, byte_values> column_of_{};
    std::size_t count_ = 0;
    bool ignore_case_;
};

/// Sedgewick's construction: each row is a copy of its restart state's row, except that the one
/// matching byte leads to the next state. Fills pattern.size() + 1 rows. Unless `restarts` is null,
/// it gets the restart state of every state but 0.
template <class Cell>
constexpr void fill_rows(std::string_view pattern, const Columns& columns, Cell* cells,
                         Cell* restarts = nullptr) noexcept {
    const std::size_t width = columns.count();
    const auto row = [=](std::size_t state) { return cells + state * width; };
    std::fill_n(row(0), width, Cell{0});
    Cell restart = 0;
    for (std::size_t state = 0; state < pattern.size(); ++state) {
        const auto byte = static_cast<std::uint8_t>(pattern[state]);
        restart = row(restart)[columns.map()[byte]];
        columns.send(row(state), byte, state + 1);
        std::copy_n(row(restart), width, row(state + 1));
        if (restarts != nullptr) restarts[state + 1] = restart;
    }
}

/// The failure function: borders[k] is the length of the longest proper border of the first k
/// bytes. That is the state which the pattern's own automaton reaches on those bytes without the
/// first.
template <class Cell>
constexpr void fill_borders(std::string_view pattern, Cell* borders) noexcept {
    const FailureStep<Cell> step{borders, pattern.data(), pattern.size(), false};
    borders[0] = borders[1] = 0;
    for (std::size_t k = 1; k < pattern.size(); ++k) {
        borders[k + 1] = static_cast<Cell>(step(borders[k], static_cast<std::uint8_t>(pattern[k])));
    }
}

}  // namespace kmpdfa::detail
