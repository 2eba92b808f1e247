#include "confirm/lookback.hpp"

#include <bit>

namespace kmpdfa::detail {
namespace {

// With this many bits for each state, a gram passes by chance one time in four at most. Past the
// most bits, which a core's second cache holds, it passes more often.
constexpr std::size_t bits_a_state = 4;
constexpr std::size_t min_bits = 512;
constexpr std::size_t max_bits = std::size_t{1} << 22;

}  // namespace

Lookback::Lookback(const Table& table)
    : longest_(table.longest), first_accepting_(table.first_accepting) {
    if (table.spells_text()) {
        is_inside_.resize(table.state_count - first_accepting_);
        for (State state = first_accepting_; state < table.state_count; ++state) {
            const State restart = table.restart(state);
            if (table.accepts(restart)) is_inside_[restart - first_accepting_] = true;
        }
    }

    const auto is_literal = [&](std::size_t i) { return table.patterns->choices_of(i).empty(); };
    for (std::size_t i = 0; i < table.pattern_count; ++i) {
        if (is_literal(i)) continue;
        longest_with_classes_ = std::max<std::size_t>(longest_with_classes_, table.length(i));
    }

    // Grams would save no step of a short pattern, and too many of them would set every bit.
    const bool has_long_literal = longest_ > std::max(GramSet::gram_bytes, longest_with_classes_);
    if (!has_long_literal || table.state_count > 2 * max_bits) return;
    const std::size_t bits =
        std::clamp<std::size_t>(bits_a_state * table.state_count, min_bits, max_bits);
    grams_ = GramSet(std::bit_ceil(bits), table.ignore_case ? case_bit : 0);
    for (std::size_t i = 0; i < table.pattern_count; ++i) {
        if (is_literal(i)) grams_.add_grams_of(table.pattern(i));
    }
}

}  // namespace kmpdfa::detail
