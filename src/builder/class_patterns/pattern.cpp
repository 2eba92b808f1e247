#include <kmpdfa/pattern.hpp>

#include <algorithm>
#include <array>

#include <kmpdfa/detail/utf8.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/options.hpp>

#include "builder/class_patterns/case_folding.hpp"
#include "builder/class_patterns/choices.hpp"
#include "builder/pattern_list.hpp"

namespace kmpdfa {
namespace {

[[noreturn]] void reject(const std::string& cause) {
    throw Error(ErrorCode::invalid_argument, cause);
}

std::string range_record(std::uint8_t low, std::uint8_t high) {
    return detail::record_of(std::array{detail::Run{{}, low, high}});
}

}  // namespace

void Pattern::check_room(std::uint64_t bytes, std::uint64_t choice_bytes) const {
    detail::check_size("the pattern has", example_.size() + bytes, choices_.size() + choice_bytes);
}

Pattern& Pattern::add(const Pattern& more) {
    if (&more == this) return add(Pattern(more));
    check_room(more.example_.size(), more.choices_.size());
    detail::append_choices(choices_, more.choices_, static_cast<std::int64_t>(size()));
    example_ += more.example_;
    return *this;
}

Pattern& Pattern::add_any(std::size_t count) {
    const std::string record = range_record(0, UINT8_MAX);
    const std::uint64_t bounded = std::min<std::uint64_t>(count, UINT32_MAX);
    check_room(bounded, bounded * record.size());
    for (; count > 0; --count) {
        detail::append_choices(choices_, record, static_cast<std::int64_t>(size()));
        example_ += '\0';
    }
    return *this;
}

Pattern& Pattern::add_range(std::uint8_t low, std::uint8_t high) {
    if (low > high) reject("a range of bytes runs backwards");
    Pattern position(Bytes(&low, 1));
    if (low != high) position.choices_ = range_record(low, high);
    return add(position);
}

Pattern& Pattern::add_one_of(std::vector<std::string> strings) {
    if (strings.empty() || strings.front().empty()) reject("a choice has an empty alternative");
    Pattern position(strings.front());
    for (const std::string& string : strings) {
        if (string.size() == position.size()) continue;
        reject("the alternatives of a choice must have one length, not " +
               std::to_string(position.size()) + " and " + std::to_string(string.size()) +
               " bytes; make them two patterns");
    }
    std::sort(strings.begin(), strings.end());
    strings.erase(std::unique(strings.begin(), strings.end()), strings.end());
    if (strings.size() == 1) return add(position);

    if (strings.size() > max_strings || position.size() > max_string_bytes) {
        reject("a choice may allow " + std::to_string(max_strings) + " strings of " +
               std::to_string(max_string_bytes) + " bytes at most");
    }
    position.choices_ = detail::record_of(strings);
    return add(position);
}

Pattern Pattern::text(Bytes utf8, Encoding encoding, Folding folding) {
    if (encoding > Encoding::utf16be) reject("the encoding is none of Encoding's values");
    if (folding > Folding::unicode) reject("the folding is none of Folding's values");
    Pattern pattern;
    for (std::size_t at = 0; at < utf8.size();) {
        const auto [code, length] = detail::decode_utf8(utf8.view().substr(at));
        if (length == 0) reject("not UTF-8 at offset " + std::to_string(at));
        if (folding == Folding::none) {
            pattern.add(detail::encoded(code, encoding));
        } else {
            pattern.add_one_of(detail::cases_of(code, encoding, folding));
        }
        at += length;
    }
    return pattern;
}

std::vector<std::vector<std::string>> Pattern::positions() const {
    std::vector<std::vector<std::string>> positions;
    detail::for_each_part(
        example_, choices_,
        [&](std::string_view literal) {
            for (const char byte : literal) positions.push_back({std::string(1, byte)});
        },
        [&](detail::Choice choice) { positions.push_back(choice.strings()); });
    return positions;
}

}  // namespace kmpdfa
