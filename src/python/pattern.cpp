// kmpdfa.Pattern, which unlike the library's never changes.
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "definitions.hpp"
#include "names.hpp"

namespace kmpdfa::python {
namespace {

Pattern pattern_of(const py::object& given) {
    if (py::isinstance<Pattern>(given)) return given.cast<Pattern>();
    return bytes_of(given, "a literal");
}

Pattern one_of(const py::object& choices) {
    std::vector<std::string> strings;
    for_each_item(choices, [&](py::handle one) { strings.push_back(bytes_of(one, "a choice")); });
    return Pattern().add_one_of(std::move(strings));
}

Pattern encoded_text(const py::object& text, std::string_view encoding, std::string_view folding) {
    return Pattern::text(bytes_of(text, "the text"), encoding_named(encoding),
                         folding_named(folding));
}

py::object equals(const Pattern& self, const py::object& other) {
    if (!py::isinstance<Pattern>(other)) {
        return py::reinterpret_borrow<py::object>(Py_NotImplemented);
    }
    return py::bool_(self.to_hex() == other.cast<const Pattern&>().to_hex());
}

}  // namespace

void define_pattern(py::module_& module) {
    using namespace py::literals;
    py::class_<Pattern> pattern(
        module, "Pattern", py::module_local(), py::is_final(),
        "A row of positions, each of which allows some bytes. + joins two.");
    pattern.attr("__module__") = "kmpdfa";
    pattern.def(py::init(&pattern_of), "literal"_a = py::bytes())
        .def_static("hex", &Pattern::hex, "digits"_a, "As in '4D 5A ?? 5? (30-39|5F) [4]'.")
        .def_static("iupac", &Pattern::iupac, "codes"_a, "DNA or RNA, as in 'WGATAR'.")
        .def_static("text", &encoded_text, "text"_a, "encoding"_a = "utf-8", "folding"_a = "none",
                    "A text as it stands in an encoding.")
        .def_static(
            "any", [](std::size_t count) -> Pattern { return Pattern().add_any(count); },
            "count"_a = 1, "So many bytes of any value.")
        .def_static(
            "range",
            [](std::uint8_t low, std::uint8_t high) -> Pattern {
                return Pattern().add_range(low, high);
            },
            "low"_a, "high"_a, "One byte from low to high, both included.")
        .def_static("one_of", &one_of, "choices"_a, "One of these, which have one length in bytes.")
        .def("to_hex", &Pattern::to_hex, "The positions, spelled so that hex() reads them back.")
        .def("__len__", &Pattern::size)
        .def("__add__",
             [](Pattern self, const py::object& more) -> Pattern {
                 return self.add(pattern_of(more));
             })
        .def("__radd__",
             [](const Pattern& self, const py::object& before) -> Pattern {
                 return pattern_of(before).add(self);
             })
        .def("__eq__", &equals)
        .def("__hash__", [](const Pattern& self) { return py::hash(py::str(self.to_hex())); })
        .def("__repr__",
             [](const Pattern& self) {
                 return self.empty() ? "Pattern()" : "Pattern.hex('" + self.to_hex() + "')";
             })
        .def("__reduce__", [](const Pattern& self) {
            return py::make_tuple(owned(PyImport_ImportModule, "kmpdfa").attr("_restore_pattern"),
                                  py::make_tuple(py::str(self.to_hex())));
        });
}

}  // namespace kmpdfa::python
