#include "builder/class_patterns/case_folding.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/detail/utf8.hpp>

#include "builder/class_patterns/syntax.hpp"

namespace kmpdfa::detail {
namespace {

constexpr char32_t ascii_end = 0x80;

/// The characters that fold alike form a cycle. From each of these codes the next in its cycle is
/// `step` away; a step of 0 says that they are pairs of neighbours.
struct CaseRange {
    char32_t first;
    char32_t last;
    std::int32_t step;
};

constexpr CaseRange case_ranges[] = {
#include "builder/class_patterns/case_ranges.inc"
};

char32_t next_case(char32_t code) {
    const CaseRange* const range =
        std::partition_point(std::begin(case_ranges), std::end(case_ranges),
                             [code](const CaseRange& r) { return r.last < code; });
    if (range == std::end(case_ranges) || code < range->first) return code;
    if (range->step == 0) return range->first + ((code - range->first) ^ 1);
    return code + static_cast<char32_t>(range->step);
}

/// The code that `bytes` stand for, if they are one character.
char32_t decoded(std::string_view bytes, Encoding encoding) {
    if (encoding == Encoding::utf8 || bytes.size() % 2 != 0) return decode_utf8(bytes).code;
    const auto unit = [=](std::size_t at) {
        const std::size_t low = encoding == Encoding::utf16be ? at + 1 : at;
        return char32_t{static_cast<std::uint8_t>(bytes[low ^ 1])} << 8 |
               static_cast<std::uint8_t>(bytes[low]);
    };
    return bytes.size() == 2 ? unit(0)
                             : first_paired_code + ((unit(0) & 0x3FF) << 10 | (unit(2) & 0x3FF));
}

/// Appends `bytes` to `pattern`, with a choice for each character past ASCII that has cases.
void add_in_all_cases(Pattern& pattern, std::string_view bytes) {
    std::size_t added = 0;
    for (std::size_t at = 0; at < bytes.size();) {
        const auto [code, length] = decode_utf8(bytes.substr(at));
        if (code >= ascii_end && next_case(code) != code) {
            pattern.add(bytes.substr(added, at - added));
            pattern.add_one_of(cases_of(code, Encoding::utf8, Folding::unicode));
            added = at + length;
        }
        at += std::max<std::size_t>(length, 1);
    }
    pattern.add(bytes.substr(added));
}

/// The strings of `choice` in all their cases, after `example`.
std::vector<std::string> in_all_cases(Choice choice, std::string_view example) {
    std::vector<std::string> strings{std::string(example)};
    for (const std::string& string : choice.strings()) {
        Pattern cases;
        add_in_all_cases(cases, string);
        std::ranges::move(spell_out(cases.positions()), std::back_inserter(strings));
    }
    return strings;
}

}  // namespace

std::string encoded(char32_t code, Encoding encoding) {
    std::string bytes;
    const auto append_unit = [&](char32_t unit) {
        bytes += static_cast<char>(encoding == Encoding::utf16be ? unit >> 8 : unit);
        bytes += static_cast<char>(encoding == Encoding::utf16be ? unit : unit >> 8);
    };
    if (encoding == Encoding::utf8) {
        append_utf8(bytes, code);
    } else if (code < first_paired_code) {
        append_unit(code);
    } else {
        append_unit(high_surrogates + ((code - first_paired_code) >> 10));
        append_unit(low_surrogates + (code & 0x3FF));
    }
    return bytes;
}

std::vector<std::string> cases_of(char32_t code, Encoding encoding, Folding folding) {
    std::vector<std::string> cases{encoded(code, encoding)};
    for (char32_t other = next_case(code); other != code; other = next_case(other)) {
        if (folding != Folding::unicode && std::max(code, other) >= ascii_end) continue;
        std::string bytes = encoded(other, encoding);
        if (bytes.size() == cases.front().size()) cases.push_back(std::move(bytes));
    }
    return cases;
}

bool is_of_cases(Choice choice) {
    if (choice.string_count() > most_cases) return false;
    const std::vector<std::string> strings = choice.strings();
    for (const Encoding encoding : {Encoding::utf8, Encoding::utf16le, Encoding::utf16be}) {
        for (const Folding folding : {Folding::ascii, Folding::unicode}) {
            const char32_t code = decoded(strings.front(), encoding);
            if (std::ranges::is_permutation(cases_of(code, encoding, folding), strings))
                return true;
        }
    }
    return false;
}

PatternList with_unicode_case(const PatternList& patterns) {
    PatternList result;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        const std::string_view example = patterns.example(index);
        const auto is_ascii = [](std::uint8_t byte) { return byte < ascii_end; };
        if (patterns.choices_of(index).empty() && std::ranges::all_of(Bytes(example), is_ascii)) {
            result.add(example);
            continue;
        }
        const std::uint32_t origin = patterns.starts[index];
        Pattern pattern;
        for_each_part(
            example, patterns.choices_of(index),
            [&](std::string_view literal) { add_in_all_cases(pattern, literal); },
            [&](Choice choice) {
                const std::string_view own =
                    example.substr(choice.offset() - origin, choice.width());
                if (choice.width() == 1) {  // too narrow for a character past ASCII
                    pattern.add(PatternList::cut_out(own, choice.record(), choice.offset()));
                } else {
                    pattern.add_one_of(in_all_cases(choice, own));
                }
            },
            origin);
        result.add(pattern);
    }
    return result;
}

bool is_text_in_any_case(const Pattern& pattern) {
    if (pattern.is_literal()) return true;
    Pattern text;
    add_in_all_cases(text, pattern.example());
    return text == pattern;
}

}  // namespace kmpdfa::detail
