// kmpdfa.Match. Making these is most of the time that listing matches takes, so the type is written
// against Python's C interface: one small allocation, which the garbage collector never visits.
#pragma once

#include <cstddef>
#include <span>

#include "text.hpp"

namespace kmpdfa::python {

/// A first size for a vector of matches: the most that malloc's fastest path has room for.
inline constexpr std::size_t few_matches = 40;

void define_match(py::module_& module);

py::object to_object(const Match& match);
py::list to_list(std::span<const Match> matches);

}  // namespace kmpdfa::python
