#include "builder/class_patterns/alternatives.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/error.hpp>

#include "builder/class_patterns/choices.hpp"
#include "builder/class_patterns/syntax.hpp"

namespace kmpdfa::detail {
namespace {

/// An alternative, with an entry for each byte: a literal byte, the record of a choice that begins
/// there, or nothing within a choice. Equal entries allow the same strings.
using Alternative = std::vector<std::string_view>;
using Stretch = std::span<const std::string_view>;

Alternative entries_of(const PatternList& alone) {
    Alternative entries;
    for_each_part(
        alone.bytes, alone.choices,
        [&](std::string_view literal) {
            for (const char& byte : literal) entries.emplace_back(&byte, 1);
        },
        [&](Choice choice) {
            entries.push_back(choice.record());
            entries.resize(choice.end());
        });
    return entries;
}

/// Whether one position can hold the strings of all these.
bool fit_one_position(std::span<const Stretch> stretches) {
    std::size_t sum = 0;
    for (const Stretch stretch : stretches) {
        std::size_t product = 1;
        for (const std::string_view entry : stretch) {
            if (entry.size() > 1) product *= Choice(entry.data()).string_count();
            if (sum + product > Pattern::max_strings) return false;
        }
        sum += product;
    }
    return true;
}

std::vector<std::string> strings_of(std::span<const Stretch> stretches) {
    std::vector<std::string> strings;
    for (const Stretch stretch : stretches) {
        std::vector<std::vector<std::string>> positions;
        for (const std::string_view entry : stretch) {
            if (entry.size() == 1) positions.push_back({std::string(entry)});
            if (entry.size() > 1) positions.push_back(Choice(entry.data()).strings());
        }
        std::ranges::move(spell_out(positions), std::back_inserter(strings));
    }
    return strings;
}

/// Cuts each of `sorted` into a head of `width` bytes and a tail. If every head occurs with every
/// tail, this is the number of different tails. Otherwise it is 0.
std::size_t independent_tails(std::span<const Stretch> sorted, std::size_t width) {
    const auto splits_a_choice = [=](Stretch one) {
        return width < one.size() && one[width].empty();
    };
    if (std::ranges::any_of(sorted, splits_a_choice)) return 0;

    const auto share_head = [=](std::size_t a, std::size_t b) {
        return std::ranges::equal(sorted[a].first(width), sorted[b].first(width));
    };
    std::size_t tails = 1;
    while (tails < sorted.size() && share_head(0, tails)) ++tails;
    if (sorted.size() % tails != 0) return 0;
    for (std::size_t index = tails; index < sorted.size(); ++index) {
        const std::size_t tail = index % tails;
        if (!share_head(index, index - tail) ||
            !std::ranges::equal(sorted[index].subspan(width), sorted[tail].subspan(width))) {
            return 0;
        }
    }
    return tails;
}

/// Removes the shortest independent heads from `sorted`, and returns the different ones.
std::vector<Stretch> take_heads(std::vector<Stretch>& sorted) {
    std::size_t width = 0;
    std::size_t tails = 0;
    while (tails == 0) tails = independent_tails(sorted, ++width);  // the full width always cuts

    std::vector<Stretch> heads;
    for (std::size_t index = 0; index < sorted.size(); index += tails) {
        heads.push_back(sorted[index].first(width));
    }
    sorted.resize(tails);
    for (Stretch& stretch : sorted) stretch = stretch.subspan(width);
    return heads;
}

}  // namespace

Pattern any_of(std::span<const Pattern> alternatives) {
    std::vector<std::string> examples;
    for (const Pattern& one : alternatives) examples.emplace_back(one.example());
    Pattern().add_one_of(std::move(examples));  // refuses what is empty, or of unequal lengths

    std::vector<PatternList> records(alternatives.size());
    std::vector<Alternative> entries;
    for (std::size_t index = 0; index < alternatives.size(); ++index) {
        records[index].add(alternatives[index]);
        entries.push_back(entries_of(records[index]));
    }
    Pattern pattern;
    std::vector<Stretch> rest(entries.begin(), entries.end());
    if (fit_one_position(rest)) return pattern.add_one_of(strings_of(rest));

    std::ranges::sort(entries);
    rest.assign(entries.begin(), std::unique(entries.begin(), entries.end()));
    while (!rest.front().empty()) {
        const std::vector<Stretch> heads = take_heads(rest);
        if (!fit_one_position(heads)) {
            throw Error(ErrorCode::invalid_argument,
                        "a choice may allow " + std::to_string(Pattern::max_strings) +
                            " strings at most, apart from gaps that all its alternatives share at "
                            "their start or end; write a pattern for each alternative");
        }
        pattern.add_one_of(strings_of(heads));
    }
    return pattern;
}

}  // namespace kmpdfa::detail
