#include "export/refusal.hpp"

#include <string>

namespace kmpdfa::detail {

void check_has_table(const Automaton& automaton, std::string_view medium) {
    if (automaton.layout() != Layout::pieces) return;
    throw Error(ErrorCode::unsupported_layout,
                std::string(medium) +
                    " needs a table, and the pieces layout has none; compile the "
                    "patterns in another layout");
}

void check_exportable(const Automaton& automaton, std::string_view medium) {
    check_has_table(automaton, medium);
    const auto refuse = [medium](const std::string& option) {
        throw Error(ErrorCode::invalid_argument,
                    std::string(medium) + " cannot express " + option +
                        ", which is no part of the table; leave it out, and test each match where "
                        "it is found");
    };
    if (automaton.whole_words()) refuse("whole_words");
    if (automaton.alignment() != 1) refuse("an alignment");
    const Criteria criteria = criteria_of(automaton);
    if (criteria.has(Criteria::word_edges)) refuse("at_word_edges");
    if (criteria.has(Criteria::line_start)) refuse("at_line_start");
    if (criteria.has(Criteria::line_end)) refuse("at_line_end");
}

}  // namespace kmpdfa::detail
