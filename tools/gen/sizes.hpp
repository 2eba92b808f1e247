// What each layout of a header or an image costs: for --sizes, and for --max-bytes.
#pragma once

#include "patterns.hpp"
#include "request.hpp"

namespace kmpdfa::tools {

/// Prints a line for each layout that can hold the patterns.
void print_sizes(const Patterns& patterns, const Request& request);

/// The fastest layout within --max-bytes, or else the one that was asked for, or the default.
[[nodiscard]] Layout choose_layout(const Patterns& patterns, const Request& request);

}  // namespace kmpdfa::tools
