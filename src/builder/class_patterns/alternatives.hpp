#pragma once

#include <span>

#include <kmpdfa/pattern.hpp>

namespace kmpdfa::detail {

/// The pattern that matches what any of `alternatives` does. It is one position if that can hold
/// all their strings. Otherwise it is cut wherever the two sides are independent, so that
/// `(E8 [4]|E9 [4])` becomes `(E8|E9) [4]`. Throws Error if the lengths differ, or if a part
/// between two cuts still has too many strings.
Pattern any_of(std::span<const Pattern> alternatives);

}  // namespace kmpdfa::detail
