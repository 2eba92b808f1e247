#include "export/refusal.hpp"

#include <string>

namespace kmpdfa::detail {

void check_exportable(const Automaton& automaton, std::string_view medium) {
    const auto refuse = [medium](const std::string& option) {
        throw Error(ErrorCode::invalid_argument,
                    std::string(medium) + " cannot express " + option +
                        ", which is no part of the table; leave it out, and test each match where "
                        "it is found");
    };
    if (automaton.whole_words()) refuse("whole_words");
    if (automaton.alignment() != 1) refuse("an alignment");
}

}  // namespace kmpdfa::detail
