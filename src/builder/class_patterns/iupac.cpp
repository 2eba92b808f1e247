#include "builder/class_patterns/iupac.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/pattern.hpp>

#include "builder/class_patterns/choices.hpp"
#include "builder/class_patterns/syntax.hpp"

namespace kmpdfa {
namespace {

constexpr std::string_view letters = "acgturyswkmbdhvn";
constexpr std::array<std::string_view, letters.size()> bases_of_letter{
    "A",   "C",   "G",  "TU",   "UT",   "AG",   "CTU", "CG",
    "ATU", "GTU", "AC", "CGTU", "AGTU", "ACTU", "ACG", "ACGTU"};

/// The code of a choice whose example is `example`, or a question mark.
char code_of(detail::Choice choice, char example) {
    if (choice.width() > 1 || choice.string_count() > bases_of_letter.back().size()) return '?';
    std::string allowed;
    for (const std::string& base : choice.strings()) allowed += base;
    for (std::size_t index = 0; index < letters.size(); ++index) {
        const std::string_view bases = bases_of_letter[index];
        if (bases.front() == example && std::ranges::is_permutation(bases, allowed)) {
            return static_cast<char>(letters[index] ^ detail::case_bit);
        }
    }
    return '?';
}

}  // namespace

std::string detail::iupac_codes(const Table& table, std::size_t index) {
    std::string codes(table.pattern(index));
    std::string plain = codes;  // with an A for each choice
    for_each_choice(table.choices_of(index), [&](Choice choice) {
        const std::size_t at = choice.offset() - table.pattern_starts[index];
        codes[at] = code_of(choice, codes[at]);
        plain[at] = codes[at] == '?' ? '?' : 'A';
    });
    return plain.find_first_not_of("ACG") == plain.npos ? codes : "";
}

Pattern Pattern::iupac(std::string_view codes) {
    Pattern pattern;
    for (std::size_t at = 0; (at = codes.find_first_not_of(" \t\r\n", at)) != codes.npos; ++at) {
        const auto letter = static_cast<char>(detail::fold(static_cast<std::uint8_t>(codes[at])));
        const std::size_t index = letters.find(letter);
        if (index == letters.npos) {
            detail::refuse_syntax("IUPAC code", at,
                                  detail::name_of_character(codes.substr(at)) +
                                      " is none of A C G T U R Y S W K M B D H V N");
        }
        std::vector<std::string> bases;
        for (const char base : bases_of_letter[index]) bases.emplace_back(1, base);
        pattern.add_one_of(std::move(bases));
    }
    return pattern;
}

}  // namespace kmpdfa
