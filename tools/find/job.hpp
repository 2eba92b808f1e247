// A request with its patterns compiled: all that the searches of the files share.
#pragma once

#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "pattern_arguments.hpp"
#include "request.hpp"

namespace kmpdfa::tools {

/// The automaton and the query for one input. They may depend on its byte-order mark.
struct InputQuery {
    Automaton automaton;
    Query query;
};

struct Job {
    Request request;
    Automaton automaton;
    Naming naming;
    /// Each text in every encoding, in the order of the compiled patterns. --replace has one text,
    /// which all patterns share; --replace-each has one for each pattern.
    std::vector<std::string> replacements;
    std::vector<std::string> notes;  ///< For before the search.
    std::vector<std::string> notes_if_unmatched;

    /// Reads and compiles the patterns, and checks them against the options. Only the automaton
    /// keeps the patterns, which may be large. Throws ParseError or Error.
    static Job read(const PatternArguments& pattern_arguments, const RequestArguments& arguments);

    [[nodiscard]] const std::string& replacement_for(const Match& match) const noexcept {
        return replacements[match.pattern % replacements.size()];
    }

    /// What to search `input` for. Throws InputError if the input is also the output.
    [[nodiscard]] InputQuery query_for(Input& input) const;
};

}  // namespace kmpdfa::tools
