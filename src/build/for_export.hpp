#pragma once

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::detail {

/// The automaton as it is to be saved. Layout::automatic keeps a large set in the failure layout,
/// which readers of format 1 do not know; so where the limit allows rows, this builds them.
Automaton for_export(const Automaton& automaton);

}  // namespace kmpdfa::detail
