// Making Python's objects and using the caller's, so that every failure is an exception.
//
// pybind11's own wrappers will not do: where memory runs out they assert, or raise RuntimeError, or
// leave an item out of a list. Nor do they go through call_python.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <exception>
#include <memory>
#include <string_view>

#include "lock.hpp"

namespace kmpdfa::python {

namespace py = pybind11;

/// Has the C++ runtime allocate this thread's record of exceptions now. It would otherwise do so at
/// the first throw, and abort if that throw is for a lack of memory.
inline void prepare_to_throw() noexcept {
    static_cast<void>(std::current_exception());
}

/// The new reference that a function of Python's C interface returns. Throws if that failed.
template <class Object = py::object, class Function, class... Arguments>
Object owned(Function function, Arguments... arguments) {
    PyObject* const result = call_python(function, arguments...);
    if (result == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<Object>(result);
}

inline py::bytes new_bytes(std::string_view bytes) {
    return owned<py::bytes>(PyBytes_FromStringAndSize, bytes.data(),
                            static_cast<Py_ssize_t>(bytes.size()));
}

/// A list whose `size` items are still to be set.
inline py::list new_list(std::size_t size = 0) {
    return owned<py::list>(PyList_New, static_cast<Py_ssize_t>(size));
}

inline void append(const py::list& list, py::handle item) {
    if (PyList_Append(list.ptr(), item.ptr()) != 0) throw py::error_already_set();
}

struct ReleaseForeign {
    void operator()(PyObject* object) const noexcept { call_python(Py_DecRef, object); }
};

/// A reference to an object that the caller's code made, and whose release may run more of it.
using Foreign = std::unique_ptr<PyObject, ReleaseForeign>;

/// The same as owned(), where the object may be one that the caller's code made.
template <class Function, class... Arguments>
Foreign foreign(Function function, Arguments... arguments) {
    return Foreign(owned(function, arguments...).release().ptr());
}

/// The answer of a function of Python's C interface that returns 1 or 0. Throws if that failed.
template <class Function, class... Arguments>
bool truth_of(Function function, Arguments... arguments) {
    const int answer = call_python(function, arguments...);
    if (answer < 0) throw py::error_already_set();
    return answer != 0;
}

/// Calls `use(py::handle)` with each item of an iterable.
template <class Use>
void for_each_item(py::handle iterable, Use use) {
    const Foreign iterator = foreign(PyObject_GetIter, iterable.ptr());
    while (const Foreign item{call_python(PyIter_Next, iterator.get())}) use(item.get());
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
}

/// An entry of the table that defines a type.
template <class Target>
PyType_Slot slot(int number, Target* target) noexcept {
    return {number, reinterpret_cast<void*>(target)};
}

}  // namespace kmpdfa::python
