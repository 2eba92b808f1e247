// kmpdfa.Match. Making these is most of the time that listing matches takes, so the type is written
// against Python's C interface: one small allocation, which the garbage collector never visits.
#pragma once

#include <span>

#include "text.hpp"

namespace kmpdfa::python {

void define_match(py::module_& module);

py::object to_object(const Match& match);
py::list to_list(std::span<const Match> matches);

}  // namespace kmpdfa::python
