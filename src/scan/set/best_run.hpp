// Choosing the run of a class pattern that its pieces are spelled from.
//
// The best run is the one that should cost a search least: rare in the text, long, with few
// spellings, and near the pattern's end. The text is not known, so the list itself stands in for
// it. What many signatures hold, such as a function's first instructions, is common in programs
// too.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "builder/table.hpp"

namespace kmpdfa::detail {

struct SpelledRun {
    std::size_t length = 0;  ///< One of piece_lengths, or 0 if no run has few enough spellings.
    std::uint32_t distance = 0;
    std::string spellings;  ///< End to end.
};

class RunChooser {
public:
    RunChooser(const Table& table, std::uint8_t free_bits);

    /// The result lasts until the next call.
    const SpelledRun& best_run(std::uint32_t pattern);

private:
    /// One byte of a pattern that is not a wildcard.
    struct Position {
        std::uint32_t offset;       ///< In the pattern.
        std::uint32_t first_value;  ///< In `values_`.
        std::uint32_t value_count;
        float chance;        ///< That a byte of the text passes here...
        float chance_after;  ///< ...and that it does once the byte before has passed.
    };

    void list_positions(std::uint32_t pattern);
    void estimate_chances();
    double cost_of(std::size_t length, std::size_t spellings, double chance, double tail_chance,
                   std::size_t distance) const;
    void spell(std::size_t first, std::size_t length);
    std::uint8_t value_at(std::size_t position) const;
    bool follows_the_last(std::size_t position) const;

    const Table& table_;
    std::uint8_t free_bits_;
    std::size_t max_spellings_;

    // How often the list has each byte, and each pair of neighbours.
    std::size_t byte_count_ = 0;
    std::array<std::uint32_t, byte_values> singles_{};
    std::vector<std::uint32_t> pairs_;

    // The pattern at hand.
    std::vector<Position> positions_;
    std::string values_;
    SpelledRun best_;
};

}  // namespace kmpdfa::detail
