// replace(), and the four forms that its replacement may take.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "chunked_search.hpp"
#include "definitions.hpp"
#include "match_object.hpp"
#include "names.hpp"
#include "output.hpp"

namespace kmpdfa::python {
namespace {

bool is_mapping(py::handle given) {
    if (PyDict_Check(given.ptr())) return true;
    if (PyList_Check(given.ptr()) || PyTuple_Check(given.ptr())) return false;
    const py::object mapping = owned(PyImport_ImportModule, "collections.abc").attr("Mapping");
    return truth_of(PyObject_IsInstance, given.ptr(), mapping.ptr());
}

/// Whether `given` can only be meant as one text. NumPy's arrays of str have a buffer too, but it
/// is one that Text refuses.
bool is_one_text(py::handle given) {
    if (PyUnicode_Check(given.ptr()) || PyMemoryView_Check(given.ptr())) return true;
    if (PyObject_CheckBuffer(given.ptr()) == 0) return false;
    try {
        const Text text(given, "");
        return true;
    } catch (const py::type_error&) {
        return false;
    }
}

/// What stands in for each match. A list or a mapping is read only for the patterns that match, so
/// a call on a short text is quick however many patterns there are.
class Replacement {
public:
    Replacement(const Automaton& automaton, const Text& text, py::handle given)
        : given_(given), is_str_(text.is_str()) {
        if (PyCallable_Check(given.ptr()) != 0) return;
        if (is_one_text(given)) {
            check_kind(fixed_.emplace(given, role), given);
        } else if (is_mapping(given)) {
            const py::object self = py::cast(&automaton, py::return_value_policy::reference);
            patterns_ = owned(PyObject_GetAttrString, self.ptr(), "patterns");
        } else if (PySequence_Check(given.ptr()) != 0) {
            take_sequence(automaton.pattern_count());
        } else {
            throw py::type_error(
                std::string("a replacement must be a text, a sequence, a mapping or a function, "
                            "not ") +
                Py_TYPE(given.ptr())->tp_name);
        }
    }

    void write(const Match& match, Output& output) const {
        if (fixed_) return output.append(*fixed_, 0, fixed_->size());
        const Foreign chosen = choose(match);
        const Text given(chosen.get(), role);
        check_kind(given, chosen.get());
        output.append(given, 0, given.size());
    }

private:
    static constexpr const char* role = "a replacement";

    void check_kind(const Text& given, py::handle object) const {
        if (given.is_str() == is_str_) return;
        throw py::type_error(std::string("a replacement must be ") +
                             (is_str_ ? "str" : "bytes-like") + " as the text is, not " +
                             Py_TYPE(object.ptr())->tp_name);
    }

    void take_sequence(std::size_t pattern_count) {
        const Py_ssize_t size = call_python(PySequence_Size, given_.ptr());
        if (size < 0) throw py::error_already_set();
        if (static_cast<std::size_t>(size) != pattern_count) {
            throw Error(ErrorCode::invalid_argument,
                        "there must be a replacement for each pattern, but the patterns number " +
                            std::to_string(pattern_count) + " and the replacements " +
                            std::to_string(size));
        }
        // Anything but a list or a tuple is copied to a list first. A pandas column, for one, is
        // indexed by its labels and not by position.
        sequence_ = foreign(PySequence_Fast, given_.ptr(), "the replacements must be iterable");
    }

    Foreign choose(const Match& match) const {
        const auto index = static_cast<Py_ssize_t>(match.pattern);
        if (sequence_) return foreign(PySequence_GetItem, sequence_.get(), index);
        if (patterns_) return foreign(PyObject_GetItem, given_.ptr(), key_of(index).ptr());
        return foreign(PyObject_CallOneArg, given_.ptr(), to_object(match).ptr());
    }

    /// A loaded automaton has its patterns as bytes, so the str that they spell is a key too.
    py::object key_of(Py_ssize_t index) const {
        py::object pattern = owned(PySequence_GetItem, patterns_.ptr(), index);
        if (!PyBytes_Check(pattern.ptr()) ||
            truth_of(PySequence_Contains, given_.ptr(), pattern.ptr())) {
            return pattern;
        }
        py::object spelled =
            owned(PyUnicode_FromEncodedObject, pattern.ptr(), "utf-8", "surrogateescape");
        return truth_of(PySequence_Contains, given_.ptr(), spelled.ptr()) ? spelled : pattern;
    }

    py::handle given_;
    bool is_str_;

    // At most one of these is set, and none for a function.
    std::optional<Text> fixed_;
    Foreign sequence_;
    py::object patterns_;  ///< The keys of a mapping.
};

/// How many matches are found before the lock is taken to replace them. More would take the lock
/// less often, but they must need much less memory than the text.
std::size_t matches_per_turn(const Text& text) noexcept {
    return std::clamp<std::size_t>(text.size() / (4 * sizeof(Match)), 256, 65'536);
}

py::object replace(const Automaton& automaton, const py::object& given,
                   const py::object& given_replacement, std::string_view overlap) {
    const Text text(given, automaton);
    const Overlap rule = overlap_named(overlap);
    if (rule == Overlap::yes) {
        throw Error(ErrorCode::invalid_argument,
                    "matches of overlap='yes' share text, and cannot be replaced; use 'longest', "
                    "'first', 'merge' or 'no'");
    }
    const Replacement replacement(automaton, text, given_replacement);
    const std::size_t most = matches_per_turn(text);
    Output output(text);
    std::vector<Match> waiting;
    std::size_t copied = 0;
    const auto write_waiting = [&] {
        for (const Match& match : waiting) {
            output.append(text, copied, static_cast<std::size_t>(match.begin));
            replacement.write(match, output);
            copied = static_cast<std::size_t>(match.end);
        }
        waiting.clear();
    };
    {
        Unlocked unlocked(text.size());
        const auto take = [&](Match match) {
            if (waiting.size() == most) unlocked.with_lock(write_waiting);
            if (waiting.empty()) waiting.reserve(few_matches);
            waiting.push_back(match);
        };
        search_in_chunks(automaton, text, rule, take, [&] { unlocked.poll_signals(); });
    }
    if (waiting.empty()) return text.slice(0, text.size());
    write_waiting();
    output.append(text, copied, text.size());
    return std::move(output).finish();
}

}  // namespace

void define_replacing(py::class_<Automaton>& automaton) {
    using namespace py::literals;
    automaton.def("replace", &replace, "text"_a, "replacement"_a, "overlap"_a = "longest",
                  "A copy with each match replaced by one text, by an item of a sequence (by "
                  "index) or of a mapping (by pattern), or by what a function of the Match gives.");
}

}  // namespace kmpdfa::python
