#include "builder/pattern_list.hpp"

#include <algorithm>
#include <functional>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/options.hpp>

#include "builder/class_patterns/choices.hpp"

namespace kmpdfa::detail {

void check_size(const char* subject, std::uint64_t bytes, std::uint64_t choice_bytes) {
    if (bytes <= max_pattern_bytes && choice_bytes <= max_pattern_bytes) return;
    const std::string size = bytes > max_pattern_bytes
                                 ? std::to_string(bytes) + " bytes"
                                 : std::to_string(choice_bytes) + " bytes of wildcards and choices";
    throw Error(ErrorCode::pattern_too_long,
                std::string(subject) + " " + size + ", over the limit of " +
                    std::to_string(max_pattern_bytes) + " (64 MiB); use fewer or shorter patterns");
}

void check_pattern(Bytes pattern) {
    if (pattern.empty()) throw Error(ErrorCode::empty_pattern, "the pattern is empty");
    if (pattern.size() > max_pattern_bytes) {
        throw Error(ErrorCode::pattern_too_long,
                    "the pattern has " + std::to_string(pattern.size()) +
                        " bytes, over the limit of " + std::to_string(max_pattern_bytes) +
                        " (64 MiB); search for a part of it and compare the rest");
    }
}

std::string folded(std::string_view bytes) {
    std::string result(bytes);
    for (char& byte : result) byte = static_cast<char>(fold(static_cast<std::uint8_t>(byte)));
    return result;
}

void PatternList::add(AnyPattern pattern) {
    const Pattern* const given = pattern.pattern;
    const std::string_view example = pattern.example();
    const std::string_view own_choices = given != nullptr ? given->choices_ : std::string_view();
    if (example.empty()) {
        throw Error(ErrorCode::empty_pattern,
                    "the pattern at index " + std::to_string(size()) + " is empty");
    }
    check_size("the patterns in all have at least", std::uint64_t{bytes.size()} + example.size(),
               std::uint64_t{choices.size()} + own_choices.size());

    if (starts.empty()) starts.push_back(0);
    append_choices(choices, own_choices, starts.back());
    if (!choices.empty()) {
        choice_starts.resize(starts.size());
        choice_starts.push_back(static_cast<std::uint32_t>(choices.size()));
    }
    bytes.append(example);
    starts.push_back(static_cast<std::uint32_t>(bytes.size()));
}

void check_patterns(const PatternArrays& patterns) {
    const auto& [bytes, starts, choices] = patterns;
    check_size("the patterns in all have", bytes.size(), choices.size());
    if (starts.front() != 0 || starts.back() != bytes.size() ||
        std::ranges::adjacent_find(starts, std::greater_equal()) != starts.end()) {
        throw Error(ErrorCode::invalid_argument, "a pattern's bounds are wrong");
    }
}

std::vector<std::uint32_t> choice_starts_of(const PatternArrays& patterns) {
    const auto& [bytes, starts, records] = patterns;
    if (records.empty()) return {};
    const auto malformed = [] {
        return Error(ErrorCode::invalid_argument, "a pattern's choices are malformed");
    };
    std::vector<std::uint32_t> record_starts{0};
    std::uint32_t free_from = 0;
    for (std::string_view rest = records; !rest.empty();) {
        if (!opens_with_choice(rest)) throw malformed();
        const Choice choice(rest.data());
        if (choice.offset() < free_from || choice.offset() >= bytes.size()) throw malformed();
        while (choice.offset() >= starts[record_starts.size()]) {
            record_starts.push_back(static_cast<std::uint32_t>(records.size() - rest.size()));
        }
        free_from = choice.end();
        if (free_from > starts[record_starts.size()] || !choice.allows(&bytes[choice.offset()])) {
            throw malformed();
        }
        rest.remove_prefix(choice.record().size());
    }
    record_starts.resize(starts.size(), static_cast<std::uint32_t>(records.size()));
    return record_starts;
}

PatternList checked_list(const PatternArrays& patterns) {
    check_patterns(patterns);
    return {std::string(patterns.bytes),
            {patterns.starts.begin(), patterns.starts.end()},
            std::string(patterns.choices),
            choice_starts_of(patterns)};
}

Pattern PatternList::at(std::size_t index) const {
    return cut_out(example(index), choices_of(index), starts[index]);
}

Pattern PatternList::cut_out(std::string_view example, std::string_view records,
                             std::uint32_t offset) {
    Pattern pattern(example);
    append_choices(pattern.choices_, records, -std::int64_t{offset});
    return pattern;
}

}  // namespace kmpdfa::detail
