// The one list of what an automaton may have and no export can express.
#pragma once

#include <string_view>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::detail {

/// Throws Error if the automaton has no table. `medium` opens the message, and is a phrase such as
/// "an image".
void check_has_table(const Automaton& automaton, std::string_view medium);

/// The same, and also if it has an option that lies outside its table.
void check_exportable(const Automaton& automaton, std::string_view medium);

/// The same for an image, which also has no packed layout.
void check_for_image(const Automaton& automaton);

/// The same for a C header, which can express at_line_start().
void check_for_header(const Automaton& automaton);

}  // namespace kmpdfa::detail
