// How an argument, `self` among them, becomes a reference to one of the bound classes.
//
// Left to itself, pybind11 takes None for a null pointer, and hands out raw memory for an object
// whose __init__ has not run. Every bound class needs a specialisation like those below.
#pragma once

#include <pybind11/pybind11.h>

#include <string>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/pattern.hpp>

#include "objects.hpp"

namespace kmpdfa::python {

template <class Bound>
class CheckingCaster : public py::detail::type_caster_base<Bound> {
public:
    bool load(py::handle source, bool convert) {
        prepare_to_throw();
        return !source.is_none() && this->template load_impl<CheckingCaster>(source, convert);
    }

    /// load_impl calls this for an object of the right type.
    void load_value(const py::detail::value_and_holder& object) {
        if (!object.holder_constructed()) {
            throw py::type_error(std::string("this ") + Py_TYPE(object.inst)->tp_name +
                                 " is not initialised: its __init__() has not run");
        }
        this->value = object.value_ptr();
    }
};

}  // namespace kmpdfa::python

template <>
class pybind11::detail::type_caster<kmpdfa::Automaton>
    : public kmpdfa::python::CheckingCaster<kmpdfa::Automaton> {};

template <>
class pybind11::detail::type_caster<kmpdfa::Pattern>
    : public kmpdfa::python::CheckingCaster<kmpdfa::Pattern> {};
