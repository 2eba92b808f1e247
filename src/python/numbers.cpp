#include "numbers.hpp"

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <new>
#include <string_view>
#include <utility>

namespace kmpdfa::python {
namespace {

struct NumbersObject {
    PyObject base;
    void* data;
    Py_ssize_t size;
    PyObject* view;  ///< A memoryview that keeps `data` alive, or null if it is ours to free.
};

PyTypeObject* numbers_type = nullptr;

constexpr Py_ssize_t number_bytes = sizeof(std::int64_t);

/// Where matches are dense, faulting in the columns' pages takes as long as the search. So a large
/// array asks for huge pages, as those of NumPy do. The advice covers every page that the array
/// touches, since realloc cannot move a mapping that it has split.
void advise_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t least_bytes = std::size_t{4} << 20;
    if (bytes < least_bytes) return;
    const auto page_bytes = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t before = reinterpret_cast<std::uintptr_t>(data) % page_bytes;
    madvise(static_cast<char*>(data) - before, before + bytes, MADV_HUGEPAGE);
#endif
}

NumbersObject* new_numbers(PyTypeObject* type) noexcept {
    return reinterpret_cast<NumbersObject*>(type->tp_alloc(type, 0));
}

PyObject* construct_numbers(PyTypeObject* type, PyObject* arguments, PyObject* keywords) {
    static const char* names[] = {"source", nullptr};
    PyObject* source = nullptr;
    if (PyArg_ParseTupleAndKeywords(arguments, keywords, "O:Column", const_cast<char**>(names),
                                    &source) == 0) {
        return nullptr;
    }
    auto view = py::reinterpret_steal<py::object>(call_python(PyMemoryView_FromObject, source));
    if (!view) return nullptr;
    const Py_buffer* const buffer = PyMemoryView_GET_BUFFER(view.ptr());
    const std::string_view format = buffer->format;
    if ((format != "l" && format != "q") || buffer->itemsize != number_bytes ||
        buffer->readonly != 0 || PyBuffer_IsContiguous(buffer, 'C') == 0) {
        return PyErr_Format(PyExc_TypeError,
                            "a Column needs a writable, contiguous buffer of 64-bit integers");
    }
    NumbersObject* const numbers = new_numbers(type);
    if (numbers == nullptr) return nullptr;
    numbers->data = buffer->buf;
    numbers->size = buffer->len / number_bytes;
    numbers->view = view.release().ptr();
    return &numbers->base;
}

void free_numbers(PyObject* self) {
    const auto& numbers = *reinterpret_cast<NumbersObject*>(self);
    if (numbers.view == nullptr) std::free(numbers.data);
    Py_XDECREF(numbers.view);
    PyTypeObject* const type = Py_TYPE(self);
    type->tp_free(self);
    Py_DECREF(type);
}

int lend_numbers(PyObject* self, Py_buffer* buffer, int flags) {
    // To NumPy, the formats 'l' and 'q' are different types. Its int64 is 'l' if a long has 64
    // bits, and otherwise 'q'.
    static char format[] = {sizeof(long) == number_bytes ? 'l' : 'q', '\0'};
    auto& numbers = *reinterpret_cast<NumbersObject*>(self);
    if (PyBuffer_FillInfo(buffer, self, numbers.data, numbers.size * number_bytes, 0, flags) != 0) {
        return -1;
    }
    buffer->itemsize = number_bytes;  // which `strides` points to
    if (buffer->format != nullptr) buffer->format = format;
    if (buffer->shape != nullptr) buffer->shape = &numbers.size;
    return 0;
}

}  // namespace

std::int64_t* Numbers::extend(std::size_t count) {
    if (count > capacity_ - size_) reallocate((std::max)(size_ + count, size_ + size_ / 2));
    return data_ + std::exchange(size_, size_ + count);
}

py::object Numbers::release() {
    reallocate((std::max)(size_, std::size_t{1}));  // an empty buffer needs an address too
    NumbersObject* const numbers = new_numbers(numbers_type);
    if (numbers == nullptr) throw py::error_already_set();
    numbers->data = std::exchange(data_, nullptr);
    numbers->size = static_cast<Py_ssize_t>(size_);
    size_ = capacity_ = 0;
    return py::reinterpret_steal<py::object>(&numbers->base);
}

void Numbers::reallocate(std::size_t capacity) {
    if (capacity > PY_SSIZE_T_MAX / number_bytes) throw std::bad_alloc();
    void* const moved = std::realloc(data_, capacity * sizeof *data_);
    if (moved == nullptr) throw std::bad_alloc();
    data_ = static_cast<std::int64_t*>(moved);
    capacity_ = capacity;
    advise_huge_pages(data_, capacity * sizeof *data_);
}

void define_numbers(py::module_& module) {
    PyType_Slot slots[] = {
        slot(Py_tp_new, construct_numbers),
        slot(Py_tp_dealloc, free_numbers),
        slot(Py_bf_getbuffer, lend_numbers),
        {},
    };
    PyType_Spec spec{"kmpdfa._native.Numbers", sizeof(NumbersObject), 0,
                     Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots};
    py::object type = owned(PyType_FromSpec, &spec);
    module.attr("Numbers") = type;
    numbers_type = reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

}  // namespace kmpdfa::python
