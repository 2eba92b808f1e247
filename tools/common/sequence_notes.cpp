#include "sequence_notes.hpp"

#include <algorithm>

namespace kmpdfa::tools {
namespace {

/// Codes, with the gaps of an alignment or the numbers of GenBank. A FASTA header is not one.
bool is_sequence(std::string_view line) {
    constexpr std::string_view codes = "ACGTURYSWKMBDHVNacgturyswkmbdhvn";
    const auto belongs = [=](char byte) {
        return codes.find(byte) != codes.npos || byte == ' ' || byte == '-' ||
               (byte >= '0' && byte <= '9');
    };
    return std::ranges::all_of(line, belongs) && line.find_first_of(codes) != line.npos;
}

}  // namespace

std::vector<std::string> advice_on_sequence(std::string_view opening, const Automaton& automaton,
                                            bool matched) {
    bool is_wrapped = false;
    bool has_lower_case = false;
    for (bool follows_sequence = false; !opening.empty();) {
        const std::string_view line = opening.substr(0, opening.find_first_of("\r\n"));
        opening.remove_prefix(line.size());
        if (!opening.empty()) opening.remove_prefix(opening.starts_with("\r\n") ? 2 : 1);
        const bool is_bases = is_sequence(line);
        is_wrapped = is_wrapped || (is_bases && follows_sequence);
        has_lower_case = has_lower_case || (is_bases && line.find_first_of("acgtu") != line.npos);
        follows_sequence = is_bases;
    }

    std::vector<std::string> advice;
    if (is_wrapped && automaton.max_length() > 1) {
        advice.emplace_back(
            "the sequence is wrapped, and a site that crosses a line end is missed; join each "
            "record's lines first");
    }
    if (has_lower_case && !matched && !automaton.ignore_case()) {
        advice.emplace_back("the sequence has lower case, which --iupac matches only with -i");
    }
    return advice;
}

}  // namespace kmpdfa::tools
