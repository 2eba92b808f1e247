#include "scan/set/best_run.hpp"

#include <algorithm>
#include <bitset>
#include <limits>

#include "builder/class_patterns/choices.hpp"
#include "scan/byte_frequency.hpp"
#include "scan/set/pieces.hpp"

namespace kmpdfa::detail {
namespace {

// These constants, and the costs in cost_of, were tuned on the benchmark's `signatures` workloads.

// A run may have 16 spellings, which is one unknown nibble. In a small set it may have up to 256,
// while all the pieces together stay few enough for the filter's tables to fit a core's caches.
constexpr std::size_t min_spellings_each = 16;
constexpr std::size_t max_spellings_each = 256;
constexpr std::size_t spellings_in_all = std::size_t{1} << 17;

// More patterns would tell little more about the text.
constexpr std::uint32_t max_counted_patterns = 20'000;

// The list's own counts outweigh the general guess once they pass these.
constexpr float weight_of_guessed_bytes = 256;
constexpr float weight_of_guessed_pairs = 8;

// The filter of a large set tests about this many of a piece's last bytes before it looks one up.
constexpr std::size_t usual_tail = 4;

}  // namespace

RunChooser::RunChooser(const Table& table, std::uint8_t free_bits)
    : table_(table),
      free_bits_(free_bits),
      max_spellings_(std::clamp<std::size_t>(spellings_in_all / table.pattern_count,
                                             min_spellings_each, max_spellings_each)),
      pairs_(byte_values * byte_values) {
    const std::uint32_t spacing = table.pattern_count / max_counted_patterns + 1;
    for (std::uint32_t pattern = 0; pattern < table.pattern_count; pattern += spacing) {
        list_positions(pattern);
        byte_count_ += positions_.size();
        for (std::size_t i = 0; i < positions_.size(); ++i) {
            ++singles_[value_at(i)];
            if (follows_the_last(i)) ++pairs_[value_at(i - 1) * byte_values + value_at(i)];
        }
    }
}

const SpelledRun& RunChooser::best_run(std::uint32_t pattern) {
    list_positions(pattern);
    estimate_chances();
    double least_cost = std::numeric_limits<double>::infinity();
    std::size_t best_first = 0;
    best_.length = 0;
    for (std::size_t last = 0; last < positions_.size(); ++last) {
        const std::uint32_t distance = table_.length(pattern) - positions_[last].offset - 1;
        std::size_t spellings = 1;
        double chance_of_rest = 1;
        double tail_chance = 1;
        for (std::size_t length = 1; length <= max_piece_bytes; ++length) {
            const std::size_t first = last + 1 - length;
            spellings *= positions_[first].value_count;
            if (spellings > max_spellings_) break;
            const double chance = positions_[first].chance * chance_of_rest;
            if (length <= usual_tail) tail_chance = chance;
            const double cost = cost_of(length, spellings, chance, tail_chance, distance);
            if (cost < least_cost && length_of_bit(bit_of_length(length)) == length) {
                least_cost = cost;
                best_first = first;
                best_.length = length;
                best_.distance = distance;
            }
            if (!follows_the_last(first)) break;
            chance_of_rest *= positions_[first].chance_after;
        }
    }
    spell(best_first, best_.length);
    return best_;
}

/// In cycles for each byte of text, as tier_shapes.cpp counts them.
double RunChooser::cost_of(std::size_t length, std::size_t spellings, double chance,
                           double tail_chance, std::size_t distance) const {
    constexpr double compare_cost = 30;
    constexpr double tail_cost = 8;
    // The patterns share these: the filter's pass, the crowding of its tables, and the text that is
    // read again wherever a search resumes.
    const double shared = 1.3 / static_cast<double>(length) +
                          0.01 * static_cast<double>(spellings) +
                          static_cast<double>(distance) / 4096;
    // A common tail is many patterns' tail, and they share its cost too.
    const double count = table_.pattern_count;
    return compare_cost * chance + tail_cost * tail_chance / (1 + count * tail_chance) +
           shared / count;
}

void RunChooser::list_positions(std::uint32_t pattern) {
    positions_.clear();
    values_.clear();
    std::uint32_t offset = 0;
    const auto add_position = [&](std::size_t first_value) {
        positions_.push_back({offset++, static_cast<std::uint32_t>(first_value),
                              static_cast<std::uint32_t>(values_.size() - first_value), 0, 0});
    };
    const auto on_literal = [&](std::string_view bytes) {
        for (const std::uint8_t byte : Bytes(bytes)) {
            values_ += static_cast<char>(byte | free_bits_);
            add_position(values_.size() - 1);
        }
    };
    const auto on_choice = [&](Choice choice) {
        if (choice.is_wildcard()) return void(++offset);
        for (std::size_t at = 0; at < choice.width(); ++at) {
            const std::size_t first_value = values_.size();
            std::bitset<byte_values> is_listed;
            for (std::size_t index = 0; index < choice.run_count(); ++index) {
                const Run run = choice.run(index);
                for (std::size_t byte = run.low_at(at); byte <= run.high_at(at); ++byte) {
                    const std::size_t value = byte | free_bits_;
                    if (!is_listed[value]) values_ += static_cast<char>(value);
                    is_listed[value] = true;
                }
            }
            add_position(first_value);
        }
    };
    for_each_part(table_.pattern(pattern), table_.choices_of(pattern), on_literal, on_choice,
                  table_.pattern_starts[pattern]);
}

void RunChooser::estimate_chances() {
    // A pattern's own bytes say nothing about the text, so only those of the other patterns count.
    const auto in_others = [](std::uint32_t count) {
        return static_cast<float>(count - (count != 0 ? 1 : 0));
    };
    for (std::size_t i = 0; i < positions_.size(); ++i) {
        const std::uint8_t value = value_at(i);
        const float guess = static_cast<float>(byte_frequency[value]) / 1000;
        const float alone = (in_others(singles_[value]) + weight_of_guessed_bytes * guess) /
                            (static_cast<float>(byte_count_) + weight_of_guessed_bytes);
        float after = alone;
        if (follows_the_last(i)) {
            const std::uint8_t before = value_at(i - 1);
            after = (in_others(pairs_[before * byte_values + value]) +
                     weight_of_guessed_pairs * alone) /
                    (in_others(singles_[before]) + weight_of_guessed_pairs);
        }
        const auto values = static_cast<float>(positions_[i].value_count);
        positions_[i].chance = std::min(alone * values, 1.0F);
        positions_[i].chance_after = std::min(after * values, 1.0F);
    }
}

void RunChooser::spell(std::size_t first, std::size_t length) {
    best_.spellings.clear();
    const std::span<const Position> run(positions_.data() + first, length);
    std::size_t count = 1;
    for (const Position& position : run) count *= position.value_count;
    for (std::size_t number = 0; number < count; ++number) {
        std::size_t rest = number;
        for (const Position& position : run) {
            best_.spellings += values_[position.first_value + rest % position.value_count];
            rest /= position.value_count;
        }
    }
}

/// The first of a position's values, which stands for them all in the counts.
std::uint8_t RunChooser::value_at(std::size_t position) const {
    return static_cast<std::uint8_t>(values_[positions_[position].first_value]);
}

/// Whether no wildcard stands between a position and the one listed before it.
bool RunChooser::follows_the_last(std::size_t position) const {
    return position > 0 && positions_[position - 1].offset + 1 == positions_[position].offset;
}

}  // namespace kmpdfa::detail
