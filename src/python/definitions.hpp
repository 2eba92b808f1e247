// The parts of the module, a source file each. kmpdfa/_native.pyi declares what they define.
#pragma once

#include "text.hpp"

namespace kmpdfa::python {

void define_pattern(py::module_& module);
void define_building(py::module_& module, py::class_<Automaton>& automaton);
void define_saving(py::module_& module, py::class_<Automaton>& automaton);
void define_searches(py::class_<Automaton>& automaton);
void define_replacing(py::class_<Automaton>& automaton);
void define_many(py::module_& module);
void define_streams(py::module_& module, py::class_<Automaton>& automaton);

}  // namespace kmpdfa::python
