// Why --iupac may miss sites in a text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::tools {

/// Advice on a text of DNA, judged by its first lines. A site may be cut by a line end, so a text
/// with wrapped lines gets advice even if it `matched`.
std::vector<std::string> advice_on_sequence(std::string_view opening, const Automaton& automaton,
                                            bool matched);

}  // namespace kmpdfa::tools
