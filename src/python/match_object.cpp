#include "match_object.hpp"

#include <cstddef>
#include <cstdint>

namespace kmpdfa::python {
namespace {

/// Most of the time for a long list of matches goes on getting fresh memory. Python allocates in
/// steps of 16 bytes, so this form takes 32 bytes where one with a whole Match would take 48.
struct MatchObject {
    PyObject base;
    std::uint64_t begin;
    std::uint32_t length;  ///< Or `too_long`, in a LongMatchObject.
    std::uint32_t pattern;
};

struct LongMatchObject {
    MatchObject base;
    std::uint64_t end;
};

constexpr std::uint32_t too_long = UINT32_MAX;

PyTypeObject* match_type = nullptr;

Match match_of(PyObject* self) noexcept {
    const auto& match = *reinterpret_cast<MatchObject*>(self);
    const std::uint64_t end = match.length == too_long
                                  ? reinterpret_cast<LongMatchObject*>(self)->end
                                  : match.begin + match.length;
    return {match.begin, end, match.pattern};
}

PyObject* make_match(const Match& match) noexcept {
    const bool is_long = match.end - match.begin >= too_long;
    void* const memory = PyObject_Malloc(is_long ? sizeof(LongMatchObject) : sizeof(MatchObject));
    if (memory == nullptr) return PyErr_NoMemory();
    if (is_long) static_cast<LongMatchObject*>(memory)->end = match.end;
    auto* const object = static_cast<MatchObject*>(memory);
    object->begin = match.begin;
    object->length = is_long ? too_long : static_cast<std::uint32_t>(match.end - match.begin);
    object->pattern = static_cast<std::uint32_t>(match.pattern);
    return PyObject_Init(&object->base, match_type);
}

template <auto Field>
PyObject* get_field(PyObject* self, void* /*unused*/) {
    return PyLong_FromUnsignedLongLong(match_of(self).*Field);
}

PyObject* construct_match(PyTypeObject* /*type*/, PyObject* arguments, PyObject* keywords) {
    static const char* names[] = {"begin", "end", "pattern", nullptr};
    long long begin = 0;
    long long end = 0;
    long long pattern = 0;
    if (PyArg_ParseTupleAndKeywords(arguments, keywords, "LL|L:Match", const_cast<char**>(names),
                                    &begin, &end, &pattern) == 0) {
        return nullptr;
    }
    if (begin < 0 || end < begin || pattern < 0 || pattern > UINT32_MAX) {
        return PyErr_Format(PyExc_ValueError, "a Match needs 0 <= begin <= end, and an index");
    }
    return make_match({static_cast<std::uint64_t>(begin), static_cast<std::uint64_t>(end),
                       static_cast<std::size_t>(pattern)});
}

void free_match(PyObject* self) {
    PyTypeObject* const type = Py_TYPE(self);
    PyObject_Free(self);
    Py_DECREF(type);
}

py::object tuple_of(PyObject* self) noexcept {
    using Wide = unsigned long long;
    const Match match = match_of(self);
    return py::reinterpret_steal<py::object>(
        Py_BuildValue("KKK", Wide{match.begin}, Wide{match.end}, Wide{match.pattern}));
}

PyObject* compare_matches(PyObject* self, PyObject* other, int operation) {
    if (Py_TYPE(other) != match_type) Py_RETURN_NOTIMPLEMENTED;
    const Match a = match_of(self);
    const Match b = match_of(other);
    if (a.begin != b.begin) Py_RETURN_RICHCOMPARE(a.begin, b.begin, operation);
    if (a.end != b.end) Py_RETURN_RICHCOMPARE(a.end, b.end, operation);
    Py_RETURN_RICHCOMPARE(a.pattern, b.pattern, operation);
}

Py_hash_t hash_match(PyObject* self) {
    const py::object tuple = tuple_of(self);
    return tuple ? PyObject_Hash(tuple.ptr()) : -1;
}

PyObject* iterate_match(PyObject* self) {
    const py::object tuple = tuple_of(self);
    return tuple ? PyObject_GetIter(tuple.ptr()) : nullptr;
}

PyObject* show_match(PyObject* self) {
    using Wide = unsigned long long;
    const Match match = match_of(self);
    return PyUnicode_FromFormat("Match(begin=%llu, end=%llu, pattern=%zu)", Wide{match.begin},
                                Wide{match.end}, match.pattern);
}

PyObject* reduce_match(PyObject* self, PyObject* /*unused*/) {
    return Py_BuildValue("ON", match_type, tuple_of(self).release().ptr());
}

}  // namespace

void define_match(py::module_& module) {
    static char doc[] = "Match(begin, end, pattern=0)\n--\n\nAn occurrence at text[begin:end].";
    static PyGetSetDef fields[] = {
        {"begin", get_field<&Match::begin>, nullptr, "Its first offset.", nullptr},
        {"end", get_field<&Match::end>, nullptr, "The offset after its last.", nullptr},
        {"pattern", get_field<&Match::pattern>, nullptr, "Its pattern's index.", nullptr},
        {},
    };
    static PyMethodDef methods[] = {{"__reduce__", reduce_match, METH_NOARGS, nullptr}, {}};
    PyType_Slot slots[] = {
        slot(Py_tp_doc, doc),
        slot(Py_tp_getset, fields),
        slot(Py_tp_methods, methods),
        slot(Py_tp_new, construct_match),
        slot(Py_tp_dealloc, free_match),
        slot(Py_tp_richcompare, compare_matches),
        slot(Py_tp_hash, hash_match),
        slot(Py_tp_iter, iterate_match),
        slot(Py_tp_repr, show_match),
        {},
    };
    PyType_Spec spec{"kmpdfa.Match", sizeof(MatchObject), 0, Py_TPFLAGS_DEFAULT, slots};
    py::object type = owned(PyType_FromSpec, &spec);
    type.attr("__match_args__") = py::make_tuple("begin", "end", "pattern");
    module.attr("Match") = type;
    match_type = reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

py::object to_object(const Match& match) {
    return owned(make_match, match);
}

py::list to_list(std::span<const Match> matches) {
    py::list list = new_list(matches.size());
    Py_ssize_t index = 0;
    for (const Match& match : matches) {
        PyList_SET_ITEM(list.ptr(), index++, to_object(match).release().ptr());
    }
    return list;
}

}  // namespace kmpdfa::python
