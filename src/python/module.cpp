// kmpdfa._native: all that searches. The package around it adds what need not be fast.
#include <exception>
#include <string_view>
#include <utility>

#include <kmpdfa/version.hpp>

#include "definitions.hpp"
#include "match_object.hpp"
#include "names.hpp"

namespace kmpdfa::python {
namespace {

py::handle error_type;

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
    const char* const doc = "A refused pattern, option or image; `code` names the cause.";
    error_type =
        owned(PyErr_NewExceptionWithDoc("kmpdfa.Error", doc, PyExc_ValueError, nullptr)).release();
    error_type.attr("code") = name_of(ErrorCode::invalid_argument);
    module.attr("Error") = error_type;
    py::register_local_exception_translator(translate_error);
}

void define_module(py::module_& module) {
    module.attr("version") = version();
    define_error(module);
    define_match(module);
    define_pattern(module);
    py::class_<Automaton> automaton(module, "Searcher", py::module_local());
    define_building(module, automaton);
    define_searches(automaton);
    define_streams(module, automaton);
}

}  // namespace
}  // namespace kmpdfa::python

PYBIND11_MODULE(_native, module) {
    kmpdfa::python::define_module(module);
}
