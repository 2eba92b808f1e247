#include "confirm/lookback.hpp"

#include <bit>
#include <utility>
#include <vector>

namespace kmpdfa::detail {
namespace {

// With this many bits for each state, a gram passes by chance one time in four at most. Past the
// most bits, which a core's second cache holds, it passes more often. The benchmark's `set-stream`
// workloads depend on both.
constexpr std::size_t bits_a_state = 4;
constexpr std::size_t min_bits = 512;
constexpr std::size_t max_bits = std::size_t{1} << 22;

std::size_t inside_word_count(const Table& table) noexcept {
    return table.spells_text() ? (table.state_count - table.first_accepting - 1) / 64 + 1 : 0;
}

/// A state stands within a longer prefix if it is the restart state of another.
std::vector<std::uint64_t> states_inside_others(const Table& table) {
    std::vector<std::uint64_t> words(inside_word_count(table));
    for (State state = table.first_accepting; state < table.state_count; ++state) {
        if (!table.accepts(table.restart(state))) continue;
        const State index = table.restart(state) - table.first_accepting;
        words[index / 64] |= std::uint64_t{1} << index % 64;
    }
    return words;
}

}  // namespace

Lookback::Lookback(const Table& table)
    : longest_(table.longest), first_accepting_(table.first_accepting) {
    if (table.spells_text()) is_inside_ = Array(states_inside_others(table));

    const auto is_literal = [&](std::size_t i) { return table.choices_of(i).empty(); };
    for (std::size_t i = 0; i < table.pattern_count; ++i) {
        if (is_literal(i)) continue;
        longest_class_pattern_ = std::max<std::size_t>(longest_class_pattern_, table.length(i));
    }

    // Grams would save no step of a short pattern, and too many of them would set every bit.
    const bool has_long_literal = longest_ > std::max(GramSet::gram_bytes, longest_class_pattern_);
    if (!has_long_literal || table.state_count > 2 * max_bits) return;
    const std::size_t bits =
        std::clamp<std::size_t>(bits_a_state * table.state_count, min_bits, max_bits);
    grams_ = GramSet::of(std::bit_ceil(bits), table.ignore_case ? case_bit : 0, [&](auto add) {
        for (std::size_t i = 0; i < table.pattern_count; ++i) {
            if (is_literal(i)) add(table.pattern(i));
        }
    });
}

// Wrong bits only make a walk begin too late, so none of them is checked.
Lookback::Lookback(const Table& table, ReadyReader& in)
    : longest_(table.longest), first_accepting_(table.first_accepting) {
    longest_class_pattern_ = in.number(0, table.longest);
    is_inside_ = in.array<std::uint64_t>();
    require_valid(is_inside_.size() == inside_word_count(table), "an array has the wrong size");
    const Array<std::uint64_t> words = in.array<std::uint64_t>();
    if (words.empty()) return;
    require_valid(std::has_single_bit(words.size()) && words.size() <= max_bits / 64,
                  "an array has the wrong size");
    grams_ = GramSet(words, table.ignore_case ? case_bit : 0);
}

void Lookback::save(ReadyWriter& out) const {
    out.number(longest_class_pattern_);
    out.array(is_inside_);
    out.array(grams_.words());
}

}  // namespace kmpdfa::detail
