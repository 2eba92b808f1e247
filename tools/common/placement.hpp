// The options that say where a match may stand.
#pragma once

#include <optional>
#include <string>

#include <kmpdfa/automaton.hpp>

#include "command_line.hpp"

namespace kmpdfa::tools {

struct Placement {
    bool whole_words = false;
    bool word_edges = false;
    std::optional<std::string> word_chars;
    bool line_start = false;
    bool line_end = false;

    /// This object must outlive CommandLine::run.
    void declare(CommandLine& command);

    /// One of the flags that were given, for messages; empty if none was.
    [[nodiscard]] std::string flag() const;

    /// `automaton` with these tests. Nothing is compiled again. Throws ParseError.
    [[nodiscard]] Automaton applied_to(Automaton automaton) const;

    /// Advice for when -w will drop most matches of a pattern, since its script has no spaces.
    [[nodiscard]] std::optional<std::string> note_on(const Automaton& automaton) const;
};

}  // namespace kmpdfa::tools
