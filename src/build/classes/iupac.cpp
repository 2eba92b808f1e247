#include <array>
#include <utility>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/pattern.hpp>

#include "build/classes/syntax.hpp"

namespace kmpdfa {
namespace {

constexpr std::string_view letters = "acgturyswkmbdhvn";
constexpr std::array<std::string_view, letters.size()> bases_of_letter{
    "A",   "C",   "G",  "TU",   "UT",   "AG",   "CTU", "CG",
    "ATU", "GTU", "AC", "CGTU", "AGTU", "ACTU", "ACG", "ACGTU"};

}  // namespace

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
