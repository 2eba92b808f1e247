// Why --iupac may miss sites in a text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::tools {

/// Advice on a text of DNA, by its first lines. Wrapped lines get some even if the text `matched`.
std::vector<std::string> advice_on_sequence(std::string_view opening, const Automaton& automaton,
                                            bool matched);

}  // namespace kmpdfa::tools
