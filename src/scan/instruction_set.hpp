// Which of the compiled vector targets this CPU runs. The check is our own, since Highway's lives
// in its shared library.
#pragma once

#include "scan/vector/filters.hpp"

namespace kmpdfa::detail {

/// Those that this build holds, best first, and then a null.
extern const Filters* const compiled_filters[];

/// Throws Error if KMPDFA_ISA is set, and names no instruction set.
void check_cap();

/// The best that the CPU runs and KMPDFA_ISA allows, or null. Throws as check_cap does.
const Filters* best_filters();

}  // namespace kmpdfa::detail
