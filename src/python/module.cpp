// kmpdfa._native: all that searches. The package around it adds what need not be fast.
#include <atomic>
#include <exception>
#include <string_view>
#include <utility>

#include <kmpdfa/version.hpp>

#include "definitions.hpp"
#include "match_object.hpp"
#include "names.hpp"
#include "numbers.hpp"

namespace kmpdfa::python {
namespace {

py::handle error_type;

/// Whether an interpreter that is still running has defined the module.
std::atomic<bool> is_defined = false;

/// Some of the module's types are kept in global variables, so a second definition would take them
/// from the first. This refuses it until the interpreter of the first has ended.
void claim_globals() {
    if (is_defined.exchange(true)) {
        throw py::import_error(
            "kmpdfa is already loaded in this process, and cannot be loaded in a second "
            "interpreter or under a second name");
    }
    const py::handle interpreter = PyInterpreterState_GetDict(PyInterpreterState_Get());
    const auto release = [](PyObject* /*capsule*/) { is_defined = false; };
    // Another copy of the module has its own globals, and so needs its own key.
    interpreter[owned(PyUnicode_FromFormat, "kmpdfa at %p", &is_defined)] =
        owned(PyCapsule_New, &is_defined, nullptr, +release);
}

void translate_error(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
        // A message may quote bytes of a pattern.
        const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
        const py::object raised = error_type(message);
        raised.attr("code") = name_of(error.code());
        PyErr_SetObject(error_type.ptr(), raised.ptr());
    }
}

void define_error(py::module_& module) {
    const char* const doc = "A refused pattern, option, image or snapshot; `code` names the cause.";
    error_type =
        owned(PyErr_NewExceptionWithDoc, "kmpdfa.Error", doc, PyExc_ValueError, nullptr).release();
    error_type.attr("code") = name_of(ErrorCode::invalid_argument);
    module.attr("Error") = error_type;
    py::register_local_exception_translator(translate_error);
}

void define_module(py::module_& module) {
    claim_globals();
    prepare_to_throw();
    module.attr("version") = version();
    define_error(module);
    define_match(module);
    define_pattern(module);
    py::class_<Automaton> automaton(module, "Searcher", py::module_local());
    define_building(module, automaton);
    define_saving(module, automaton);
    define_searches(automaton);
    define_replacing(automaton);
    define_numbers(module);
    define_many(module);
    define_streams(module, automaton);
}

}  // namespace
}  // namespace kmpdfa::python

#ifdef Py_GIL_DISABLED
PYBIND11_MODULE(_native, module, pybind11::mod_gil_not_used()) {
#else
PYBIND11_MODULE(_native, module) {
#endif
    kmpdfa::python::define_module(module);
}
