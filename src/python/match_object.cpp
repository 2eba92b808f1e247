#include "match_object.hpp"

#include <structmember.h>

#include <cstddef>

namespace kmpdfa::python {
namespace {

struct MatchObject {
    PyObject base;
    long long begin;
    long long end;
    long long pattern;
};

PyTypeObject* match_type = nullptr;

const MatchObject& fields_of(PyObject* self) noexcept {
    return *reinterpret_cast<MatchObject*>(self);
}

PyObject* make_match(long long begin, long long end, long long pattern) noexcept {
    MatchObject* const match = PyObject_New(MatchObject, match_type);
    if (match == nullptr) return nullptr;
    match->begin = begin;
    match->end = end;
    match->pattern = pattern;
    return &match->base;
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
    return make_match(begin, end, pattern);
}

void free_match(PyObject* self) {
    PyObject_Free(self);
    Py_DECREF(match_type);
}

py::object tuple_of(PyObject* self) noexcept {
    const MatchObject& match = fields_of(self);
    return py::reinterpret_steal<py::object>(
        Py_BuildValue("LLL", match.begin, match.end, match.pattern));
}

PyObject* compare_matches(PyObject* self, PyObject* other, int operation) {
    if (Py_TYPE(other) != match_type) Py_RETURN_NOTIMPLEMENTED;
    const MatchObject& a = fields_of(self);
    const MatchObject& b = fields_of(other);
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
    const MatchObject& match = fields_of(self);
    return PyUnicode_FromFormat("Match(begin=%lld, end=%lld, pattern=%lld)", match.begin, match.end,
                                match.pattern);
}

PyObject* reduce_match(PyObject* self, PyObject* /*unused*/) {
    return Py_BuildValue("ON", match_type, tuple_of(self).release().ptr());
}

template <class Target>
PyType_Slot slot(int number, Target* target) noexcept {
    return {number, reinterpret_cast<void*>(target)};
}

}  // namespace

void define_match(py::module_& module) {
    static char doc[] = "Match(begin, end, pattern=0)\n--\n\nAn occurrence at text[begin:end].";
    static PyMemberDef members[] = {
        {"begin", T_LONGLONG, offsetof(MatchObject, begin), READONLY, "Its first offset."},
        {"end", T_LONGLONG, offsetof(MatchObject, end), READONLY, "The offset after its last."},
        {"pattern", T_LONGLONG, offsetof(MatchObject, pattern), READONLY, "Its pattern's index."},
        {},
    };
    static PyMethodDef methods[] = {{"__reduce__", reduce_match, METH_NOARGS, nullptr}, {}};
    PyType_Slot slots[] = {
        slot(Py_tp_doc, doc),
        slot(Py_tp_members, members),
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
    py::object type = owned(PyType_FromSpec(&spec));
    type.attr("__match_args__") = py::make_tuple("begin", "end", "pattern");
    module.attr("Match") = type;
    match_type = reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

py::object to_object(const Match& match) {
    return owned(make_match(static_cast<long long>(match.begin), static_cast<long long>(match.end),
                            static_cast<long long>(match.pattern)));
}

py::list to_list(std::span<const Match> matches) {
    auto list = owned<py::list>(PyList_New(static_cast<Py_ssize_t>(matches.size())));
    Py_ssize_t index = 0;
    for (const Match& match : matches) {
        PyList_SET_ITEM(list.ptr(), index++, to_object(match).release().ptr());
    }
    return list;
}

}  // namespace kmpdfa::python
