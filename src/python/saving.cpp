// Images and snapshots, and all that a pickle must know of an automaton.
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <cstdint>
#include <exception>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <tuple>
#include <vector>

#include <kmpdfa/image.hpp>
#include <kmpdfa/snapshot.hpp>

#include "definitions.hpp"
#include "lock.hpp"
#include "names.hpp"

namespace kmpdfa::python {
namespace {

Automaton load(const py::object& image, std::string_view strategy, std::size_t max_table_bytes) {
    const Text bytes(image, "an image");
    if (bytes.is_str()) throw py::type_error("an image must be bytes-like, not str");
    const LoadOptions options{strategy_named(strategy), max_table_bytes};
    const bool is_constant = PyBytes_CheckExact(image.ptr());
    const Unlocked unlocked(bytes.size());
    const Window window(bytes);
    if (is_constant) return load_image(window.bytes(), options);
    // Another thread must not change the bytes between their checking and their use.
    return load_image(std::string(window.bytes().view()), options);
}

py::bytes save(const Automaton& automaton) {
    std::vector<std::uint8_t> image;
    {
        const Unlocked unlocked;
        image = save_image(automaton);
    }
    return new_bytes(Bytes(image).view());
}

/// The errno behind a failure of a file, or 0.
int errno_of(const Error& error) {
    try {
        std::rethrow_if_nested(error);
    } catch (const std::system_error& cause) {
        const std::error_condition condition = cause.code().default_error_condition();
        if (condition.category() == std::generic_category()) return condition.value();
    }
    return 0;
}

/// Does `work` without the lock. A failure of the file is an OSError, as it is for open().
template <class Work>
auto with_file(Work work) {
    try {
        const Unlocked unlocked;
        return work();
    } catch (const Error& error) {
        if (error.code() != ErrorCode::io_failed) throw;
        const py::object message = owned(PyUnicode_DecodeFSDefault, error.what());
        const py::handle type = PyExc_OSError;
        const int number = errno_of(error);
        const py::object raised = number != 0 ? type(number, message) : type(message);
        PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
        throw py::error_already_set();
    }
}

void save_snapshot_file(const Automaton& automaton, const std::filesystem::path& path) {
    with_file([&] { save_snapshot(automaton, path); });
}

Automaton open_snapshot_file(const std::filesystem::path& path, std::string_view trust) {
    return with_file([&] { return open_snapshot(path, trust_named(trust)); });
}

/// A pattern whose only choices are those of Unicode case is given as its text.
py::list compiled_patterns(const Automaton& automaton) {
    const bool has_cases = detail::options_of(automaton).unicode_case;
    py::list patterns = new_list();
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        const Pattern pattern = automaton.class_pattern(index);
        const bool is_text =
            has_cases ? detail::is_text_in_any_case(pattern) : pattern.is_literal();
        append(patterns, is_text ? new_bytes(pattern.example()) : py::cast(pattern));
    }
    return patterns;
}

auto compile_options(const Automaton& automaton) {
    const Options options = detail::options_of(automaton);
    return std::tuple(options.unicode_case, to_string(options.layout),
                      strategy_named.names[static_cast<std::size_t>(options.strategy)],
                      options.max_table_bytes);
}

auto tests_of_place(const Automaton& automaton) {
    using detail::Criteria;
    const Criteria criteria = detail::criteria_of(automaton);
    return std::tuple(criteria.has(Criteria::word_edges),
                      new_bytes(detail::word_chars_of(automaton)),
                      criteria.has(Criteria::line_start), criteria.has(Criteria::line_end));
}

bool has_names(const Automaton& automaton) {
    for (std::size_t index = 0; index < automaton.pattern_count(); ++index) {
        if (!automaton.name(index).empty()) return true;
    }
    return false;
}

py::bytes name_at(const Automaton& automaton, std::size_t index) {
    if (index >= automaton.pattern_count()) throw py::index_error("there is no such pattern");
    return new_bytes(automaton.name(index));
}

}  // namespace

void define_saving(py::module_& module, py::class_<Automaton>& automaton) {
    using namespace py::literals;
    automaton.def("save_image", &save, "The automaton as portable bytes, for load_image().")
        .def("save_snapshot", &save_snapshot_file, "path"_a,
             "Writes a file for open_snapshot(). A failure leaves the old file as it was.")
        .def_property_readonly("is_in_place", &is_in_place,
                               "Whether it is searched in a snapshot's own bytes.");
    module.def("load_image", &load, "image"_a, "strategy"_a, "max_table_bytes"_a)
        .def("open_snapshot", &open_snapshot_file, "path"_a, "trust"_a)
        .def("patterns_of", &compiled_patterns, "searcher"_a)
        .def("options_of", &compile_options, "searcher"_a)
        .def("tests_of", &tests_of_place, "searcher"_a)
        .def("has_names", &has_names, "searcher"_a)
        .def("name_of", &name_at, "searcher"_a, "index"_a);
}

}  // namespace kmpdfa::python
