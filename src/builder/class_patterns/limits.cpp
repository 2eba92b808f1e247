#include "builder/class_patterns/limits.hpp"

#include <string>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/error.hpp>

#include "builder/class_patterns/choices.hpp"
#include "builder/layout.hpp"

namespace kmpdfa::detail {
namespace {

// The builder may take a number of steps that grows with the patterns, and with the table so far.
// No option changes it, so whatever was compiled once can be compiled again from its image. Every
// build is allowed `free_steps`, which take about a third of a second.
constexpr std::uint64_t free_steps = std::uint64_t{64} << 20;
constexpr std::uint64_t steps_per_pattern_byte = 32;
constexpr std::uint64_t steps_per_cell = 2;

// With narrow rows, the default limit on bytes would admit far more states than are built in a
// third of a second.
constexpr std::uint32_t default_max_states = 2'000'000;

constexpr std::size_t max_shown_characters = 60;

/// The most states that fit in `max_bytes`, in a layout that the options allow.
std::uint32_t most_states(std::size_t column_count, Layout layout, std::size_t max_bytes) {
    const auto fits = [=](std::uint32_t states) {
        const auto fits_as = [=](Layout one) {
            return (layout == one || is_left_open(layout)) &&
                   table_bytes_for(one, states, column_count) <= max_bytes;
        };
        return fits_as(Layout::dense) || fits_as(Layout::classes);
    };
    std::uint32_t states = 0;
    for (std::uint32_t bit = 1U << 30; bit != 0; bit /= 2) {
        if (fits(states + bit)) states += bit;
    }
    return states;
}

/// Bytes in a row that each allow more values than a letter has cases.
struct Gap {
    std::size_t pattern = 0;
    std::size_t offset = 0;
    std::size_t length = 0;
};

/// A gap that opens its pattern costs one state a byte, and does not count.
Gap longest_gap(const PatternList& patterns) {
    Gap longest;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        Gap gap{index};
        for_each_choice(patterns.choices_of(index), [&](Choice choice) {
            if (choice.width() > 1 || choice.string_count() <= 2) return;
            const std::size_t offset = choice.offset() - patterns.starts[index];
            if (offset != gap.offset + gap.length) gap = {index, offset, 0};
            if (++gap.length > longest.length && gap.offset > 0) longest = gap;
        });
    }
    return longest;
}

/// The first of the patterns that have the most bytes of choices.
std::size_t richest_in_choices(const PatternList& patterns) {
    std::size_t richest = 0;
    for (std::size_t index = 1; index < patterns.size(); ++index) {
        if (patterns.choices_of(index).size() > patterns.choices_of(richest).size()) {
            richest = index;
        }
    }
    return richest;
}

/// How a message names a pattern. The tools rely on its form: they put a list's line in place of
/// "at index N", and may hide what is quoted.
std::string mention_of(const PatternList& patterns, std::size_t index) {
    std::string shown = patterns.at(index).to_hex();
    if (shown.size() > max_shown_characters) shown = shown.substr(0, max_shown_characters) + "...";
    if (patterns.size() == 1) return "the pattern '" + shown + "'";
    return "the pattern at index " + std::to_string(index) + ", '" + shown + "',";
}

/// The pattern that does most to make the table large, and the way out.
std::string advice(const PatternList& patterns) {
    const std::string way_out = "; use the pieces layout";
    const Gap gap = longest_gap(patterns);
    if (gap.length == 0) {
        return mention_of(patterns, richest_in_choices(patterns)) +
               " is no literal, so every state needs a full row" + way_out;
    }
    return mention_of(patterns, gap.pattern) + " has a gap of " + std::to_string(gap.length) +
           (gap.length == 1 ? " byte" : " bytes") + " at offset " + std::to_string(gap.offset) +
           ", and each byte of a gap multiplies the states" + way_out;
}

}  // namespace

BuildLimits::BuildLimits(const PatternList& patterns, std::size_t column_count,
                         const Options& options)
    : patterns_(patterns),
      max_table_bytes_(room_for_rows(options)),
      max_states_(most_states(column_count, options.layout, max_table_bytes_)),
      steps_per_state_(steps_per_cell * column_count),
      steps_left_(free_steps + steps_per_pattern_byte * patterns.bytes.size()) {
    is_limited_by_states_ =
        options.max_table_bytes == default_max_table_bytes && max_states_ > default_max_states;
    if (is_limited_by_states_) max_states_ = default_max_states;
    check_layout(options.layout);
    if (options.layout == Layout::failure) {
        throw Error(ErrorCode::unsupported_layout,
                    "the failure layout holds only literals, and no wildcards, choices or Unicode "
                    "case; use dense, classes or pieces");
    }
}

void BuildLimits::refuse_table() const {
    if (is_limited_by_states_) {
        throw Error(ErrorCode::table_too_large,
                    "the table needs more than the default limit of " +
                        std::to_string(max_states_) + " states: " + advice(patterns_) +
                        ", or set max_table_bytes, which replaces that limit");
    }
    throw Error(ErrorCode::table_too_large,
                "the table needs more than the limit of " + std::to_string(max_table_bytes_) +
                    " bytes: " + advice(patterns_) + ", or raise max_table_bytes");
}

void BuildLimits::refuse_steps() const {
    throw Error(ErrorCode::table_too_large,
                "the patterns overlap in too many ways to compile: " + advice(patterns_));
}

}  // namespace kmpdfa::detail
