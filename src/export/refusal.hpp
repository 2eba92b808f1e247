// Refusing the automata that a picture, an image or a C header cannot express.
#pragma once

#include <string_view>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::detail {

/// Throws Error if the automaton has no table. `medium` opens the message, and is a phrase such as
/// "an image".
void check_has_table(const Automaton& automaton, std::string_view medium);

/// Throws if it has no table, or has a test of where a match may stand.
void check_exportable(const Automaton& automaton, std::string_view medium);

/// Throws as check_exportable does, and also for the packed layout.
void check_for_image(const Automaton& automaton);

/// Throws as check_exportable does, but allows at_line_start().
void check_for_header(const Automaton& automaton);

}  // namespace kmpdfa::detail
