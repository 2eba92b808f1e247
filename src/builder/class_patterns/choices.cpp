#include "builder/class_patterns/choices.hpp"

#include <bit>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/pattern.hpp>

namespace kmpdfa::detail {
namespace {

constexpr std::size_t offset_bytes = 4;

void append_number(std::string& records, std::uint64_t number, std::size_t bytes) {
    for (std::size_t i = 0; i < bytes; ++i) records += static_cast<char>(number >> 8 * i);
}

bool lies_apart_before(const Run& first, const Run& second) {
    return first.stem == second.stem ? first.high + 1 < second.low : first.stem < second.stem;
}

}  // namespace

bool Choice::allows(const char* string, bool ignore_case) const noexcept {
    const auto is_in = [=](const Run& one, std::size_t at) {
        const auto is_between = [&](unsigned value) {
            return one.low_at(at) <= value && value <= one.high_at(at);
        };
        const auto given = static_cast<std::uint8_t>(string[at]);
        return is_between(given) ||
               (ignore_case && is_letter(given) && is_between(given ^ case_bit));
    };
    for (std::size_t index = 0; index < run_count(); ++index) {
        std::size_t at = 0;
        while (at < width() && is_in(run(index), at)) ++at;
        if (at == width()) return true;
    }
    return false;
}

std::uint8_t Choice::varying_bits(std::size_t index) const noexcept {
    unsigned bits = 0;
    for (std::size_t i = 0; i < run_count(); ++i) {
        const unsigned low = run(i).low_at(index);
        // Within a range, every bit varies up to the highest in which its bounds differ.
        bits |=
            (std::bit_ceil((low ^ run(i).high_at(index)) + 1) - 1) | (low ^ run(0).low_at(index));
    }
    return static_cast<std::uint8_t>(bits);
}

bool Choice::has_letter(std::size_t index) const noexcept {
    for (std::size_t i = 0; i < run_count(); ++i) {
        const std::uint8_t low = run(i).low_at(index);
        const std::uint8_t high = run(i).high_at(index);
        if ((low <= 'Z' && high >= 'A') || (low <= 'z' && high >= 'a')) return true;
    }
    return false;
}

std::vector<std::string> Choice::strings() const {
    std::vector<std::string> strings;
    for (std::size_t index = 0; index < run_count(); ++index) {
        const auto [stem, low, high] = run(index);
        for (unsigned last = low; last <= high; ++last) {
            strings.emplace_back(stem) += static_cast<char>(last);
        }
    }
    return strings;
}

std::size_t Choice::string_count() const noexcept {
    std::size_t count = 0;
    for (std::size_t index = 0; index < run_count(); ++index) {
        count += std::size_t{run(index).high} - run(index).low + 1;
    }
    return count;
}

std::string record_of(std::span<const Run> runs) {
    std::string record(offset_bytes, '\0');
    append_number(record, runs.front().stem.size() + 1, 1);
    append_number(record, runs.size(), 2);
    for (const Run& run : runs) {
        record += run.stem;
        record += {static_cast<char>(run.low), static_cast<char>(run.high)};
    }
    return record;
}

std::string record_of(std::span<const std::string> strings) {
    std::vector<Run> runs;
    for (const std::string_view string : strings) {
        const auto last = static_cast<std::uint8_t>(string.back());
        const Run alone{string.substr(0, string.size() - 1), last, last};
        if (runs.empty() || lies_apart_before(runs.back(), alone)) runs.push_back(alone);
        runs.back().high = last;
    }
    return record_of(runs);
}

void append_choices(std::string& records, std::string_view more, std::int64_t shift) {
    for_each_choice(more, [&](Choice choice) {
        append_number(records, static_cast<std::uint64_t>(choice.offset() + shift), offset_bytes);
        records += choice.record().substr(offset_bytes);
    });
}

bool opens_with_choice(std::string_view records) noexcept {
    if (records.size() < Choice::header_bytes) return false;
    const Choice choice(records.data());
    if (choice.width() == 0 || choice.record().size() > records.size()) return false;

    for (std::size_t index = 0; index < choice.run_count(); ++index) {
        const Run run = choice.run(index);
        if (run.low > run.high) return false;
        if (index > 0 && !lies_apart_before(choice.run(index - 1), run)) return false;
    }
    return choice.string_count() > 1 && choice.string_count() <= Pattern::max_strings;
}

}  // namespace kmpdfa::detail
