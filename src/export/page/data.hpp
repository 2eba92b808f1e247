// All that the page's script knows: the table, the patterns, and where each view draws things.
#pragma once

#include <string>

#include <kmpdfa/dot.hpp>

namespace kmpdfa::detail::page {

/// One JSON object. Its keys are between this file and assets/, and are no interface.
std::string data_of(const Automaton& automaton, const DotOptions& options, bool in_hex);

}  // namespace kmpdfa::detail::page
