// Which of the compiled vector targets this CPU runs. The check is our own, since Highway's lives
// in its shared library.
#pragma once

#include "scan/vector/filters.hpp"

namespace kmpdfa::detail {

/// Those that this build holds, best first, and then a null.
extern const Filters* const compiled_filters[];

/// The best that the CPU runs and KMPDFA_ISA allows, or null. Throws Error for an unknown name.
const Filters* best_filters();

}  // namespace kmpdfa::detail
