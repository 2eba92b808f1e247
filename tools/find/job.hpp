// A request with its patterns compiled: all that the searches of the files share.
#pragma once

#include <string>
#include <vector>

#include <kmpdfa/automaton.hpp>

#include "input.hpp"
#include "pattern_arguments.hpp"
#include "request.hpp"

namespace kmpdfa::tools {

/// What is sought in one input.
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

    /// Keeps no second copy of the patterns, which may be large.
    static Job read(const PatternArguments& pattern_arguments, const RequestArguments& arguments);

    [[nodiscard]] const std::string& replacement_for(const Match& match) const noexcept {
        return replacements[match.pattern % replacements.size()];
    }

    /// The request, aligned for `input`. Throws InputError for an input that must not be read.
    [[nodiscard]] InputQuery query_for(Input& input) const;
};

}  // namespace kmpdfa::tools
