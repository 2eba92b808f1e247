// Making an automaton, asking about it, and drawing it.
#include <pybind11/stl.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kmpdfa/detail/given_limit.hpp>
#include <kmpdfa/dot.hpp>

#include "definitions.hpp"
#include "lock.hpp"
#include "names.hpp"

namespace kmpdfa::python {
namespace {

Automaton compile_patterns(const py::object& patterns, bool ignore_case, bool unicode_case,
                           bool whole_words, std::string_view layout, std::string_view strategy,
                           std::optional<std::size_t> max_table_bytes) {
    const Options options{.ignore_case = ignore_case,
                          .layout = layout_named(layout),
                          .strategy = strategy_named(strategy),
                          .whole_words = whole_words,
                          .unicode_case = unicode_case};
    // Only reading the patterns needs the interpreter's lock. So they are gathered first, and not
    // passed to compile_set, which would both read and compile them.
    detail::PatternList list;
    for_each_item(patterns, [&](py::handle pattern) {
        if (py::isinstance<Pattern>(pattern)) {
            list.add(pattern.cast<const Pattern&>());
        } else {
            const Text literal(pattern, "a pattern");
            list.add(Window(literal).bytes());
        }
    });
    const Unlocked unlocked;
    return detail::compile_within(max_table_bytes, options, [&](const Options& limited) {
        return detail::compile_list(std::move(list), limited);
    });
}

std::vector<std::string> bytes_of_names(const py::object& names) {
    std::vector<std::string> all;
    for_each_item(names, [&](py::handle name) { all.push_back(bytes_of(name, "a name")); });
    return all;
}

Automaton with_word_edges(const Automaton& automaton, const py::object& extra) {
    return automaton.at_word_edges(bytes_of(extra, "extra"));
}

Automaton with_pattern_names(const Automaton& automaton, const py::object& names) {
    return automaton.named(bytes_of_names(names));
}

template <auto Writer>
std::string write_out(const Automaton& automaton, std::string_view view, bool all_edges,
                      const py::object& trace, State first, State last, const py::object& names) {
    DotOptions options{.view = view_named(view), .all_edges = all_edges, .states = {first, last}};
    if (!trace.is_none()) options.trace = bytes_of(trace, "the trace");
    options.names = bytes_of_names(names);
    const Unlocked unlocked;
    return Writer(automaton, options);
}

}  // namespace

void define_building(py::module_& module, py::class_<Automaton>& automaton) {
    using namespace py::literals;
    automaton.def(py::init<const Automaton&>(), "source"_a)
        .def_property_readonly("pattern_count", &Automaton::pattern_count)
        .def_property_readonly("state_count", &Automaton::state_count)
        .def_property_readonly("max_length", &Automaton::max_length, "In bytes.")
        .def_property_readonly("table_bytes", &Automaton::table_bytes)
        .def_property_readonly("ignore_case", &Automaton::ignore_case)
        .def_property_readonly("whole_words", &Automaton::whole_words)
        .def_property_readonly("alignment", &Automaton::alignment)
        .def_property_readonly("instruction_set", &Automaton::instruction_set)
        .def_property_readonly("layout",
                               [](const Automaton& self) { return to_string(self.layout()); });

    module.attr("default_max_table_bytes") = default_max_table_bytes;
    module
        .def("compile", &compile_patterns, "patterns"_a, "ignore_case"_a, "unicode_case"_a,
             "whole_words"_a, "layout"_a, "strategy"_a, "max_table_bytes"_a)
        .def("aligned", &Automaton::aligned, "searcher"_a, "alignment"_a)
        .def("only_whole_words", &Automaton::only_whole_words, "searcher"_a)
        .def("at_word_edges", &with_word_edges, "searcher"_a, "extra"_a)
        .def("at_line_start", &Automaton::at_line_start, "searcher"_a)
        .def("at_line_end", &Automaton::at_line_end, "searcher"_a)
        .def("named", &with_pattern_names, "searcher"_a, "names"_a);
    for (const auto& [name, writer] : {std::pair{"to_dot", &write_out<to_dot>},
                                       {"to_table", &write_out<to_table>},
                                       {"to_json", &write_out<to_json>},
                                       {"to_html", &write_out<to_html>},
                                       {"to_html_in_hex", &write_out<to_html_in_hex>}}) {
        module.def(name, +writer, "searcher"_a, "view"_a, "all_edges"_a, "trace"_a, "first"_a,
                   "last"_a, "names"_a);
    }
}

}  // namespace kmpdfa::python
