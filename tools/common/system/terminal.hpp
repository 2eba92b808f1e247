#pragma once

#include <cstddef>

#include "system/handle.hpp"

namespace kmpdfa::tools {

bool is_terminal(Standard stream) noexcept;

/// Whether `stream` is a terminal that obeys ANSI escapes, which are turned on where they must be.
bool shows_colour(Standard stream) noexcept;

/// The width of the terminal, or 80 if it does not say.
std::size_t terminal_columns(Standard stream) noexcept;

/// Whether another job has the terminal.
bool is_in_background(Standard stream) noexcept;

}  // namespace kmpdfa::tools
