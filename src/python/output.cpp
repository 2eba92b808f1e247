#include "output.hpp"

#include <algorithm>
#include <utility>

namespace kmpdfa::python {
namespace {

/// The highest character of the narrowest str that can hold these.
template <class Code>
Py_UCS4 widest_for(std::span<const Code> codes) noexcept {
    Code all = 0;
    for (const Code code : codes) all |= code;
    const Py_UCS4 bits = all;
    return bits < 0x80 ? 0x7F : bits < 0x100 ? 0xFF : bits < 0x10000 ? 0xFFFF : 0x10FFFF;
}

template <class Target, class Code>
void copy_codes(std::span<const Code> codes, Target* out) noexcept {
    for (const Code code : codes) *out++ = static_cast<Target>(code);
}

}  // namespace

void Output::append(const Text& text, std::size_t first, std::size_t last) {
    if (first >= last) return;
    text.with_units(first, last, [&](auto units) {
        make_room(size_ + units.size(), text.needs_encoding() ? widest_for(units) : 0x7F);
        PyObject* const object = object_.ptr();
        if (!is_str_) {
            copy_codes(units, PyBytes_AS_STRING(object) + size_);
        } else if (widest_ <= 0xFF) {
            copy_codes(units, PyUnicode_1BYTE_DATA(object) + size_);
        } else if (widest_ <= 0xFFFF) {
            copy_codes(units, PyUnicode_2BYTE_DATA(object) + size_);
        } else {
            copy_codes(units, PyUnicode_4BYTE_DATA(object) + size_);
        }
        size_ += units.size();
    });
}

py::object Output::finish() && {
    if (!object_) return is_str_ ? owned(PyUnicode_New, 0, 0U) : new_bytes("");
    resize(size_);
    return std::move(object_);
}

void Output::make_room(std::size_t size, Py_UCS4 widest) {
    if (size <= capacity_ && widest <= widest_) return;
    // Growth by an eighth keeps the time linear, and wastes little.
    const std::size_t capacity = size <= expected_ ? expected_ : size + size / 8;
    if (widest <= widest_) return resize(capacity);

    const auto length = static_cast<Py_ssize_t>(capacity);
    py::object wider = is_str_ ? owned(PyUnicode_New, length, widest)
                               : owned(PyBytes_FromStringAndSize, nullptr, length);
    const auto held = static_cast<Py_ssize_t>(size_);
    if (held != 0 && PyUnicode_CopyCharacters(wider.ptr(), 0, object_.ptr(), 0, held) < 0) {
        throw py::error_already_set();
    }
    object_ = std::move(wider);
    capacity_ = capacity;
    widest_ = widest;
}

void Output::resize(std::size_t capacity) {
    PyObject* object = object_.release().ptr();
    const auto length = static_cast<Py_ssize_t>(capacity);
    const int status =
        is_str_ ? PyUnicode_Resize(&object, length) : _PyBytes_Resize(&object, length);
    object_ = py::reinterpret_steal<py::object>(object);
    if (status != 0) throw py::error_already_set();
    capacity_ = capacity;
}

}  // namespace kmpdfa::python
