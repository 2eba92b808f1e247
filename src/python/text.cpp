#include "text.hpp"

#include <algorithm>
#include <cstdint>
#include <string_view>

namespace kmpdfa::python {
namespace {

template <class Code>
std::size_t utf8_size(std::span<const Code> codes) noexcept {
    std::size_t size = codes.size();
    for (const std::uint32_t code : codes) {
        size += unsigned{code >= 0x80} + unsigned{code >= 0x800} + unsigned{code >= 0x10000};
    }
    return size;
}

char* encode_code(std::uint32_t code, char* out) noexcept {
    const auto put = [&](std::uint32_t byte) { *out++ = static_cast<char>(byte); };
    if (code < 0x80) {
        put(code);
        return out;
    }
    if (code < 0x800) {
        put(0xC0 | code >> 6);
    } else {
        if (code < 0x10000) {
            put(0xE0 | code >> 12);
        } else {
            put(0xF0 | code >> 18);
            put(0x80 | (code >> 12 & 0x3F));
        }
        put(0x80 | (code >> 6 & 0x3F));
    }
    put(0x80 | (code & 0x3F));
    return out;
}

/// Most text that is not ASCII is nearly so, and a run of ASCII is narrowed by vector code.
template <class Code>
void encode(std::span<const Code> codes, char* out) noexcept {
    constexpr std::size_t run = 16;
    for (; codes.size() >= run; codes = codes.subspan(run)) {
        char narrow[run];
        Code all = 0;
        for (std::size_t i = 0; i < run; ++i) {
            all |= codes[i];
            narrow[i] = static_cast<char>(codes[i]);
        }
        if (all < 0x80) {
            out = std::copy_n(narrow, run, out);
        } else {
            for (const Code code : codes.first(run)) out = encode_code(code, out);
        }
    }
    for (const Code code : codes) out = encode_code(code, out);
}

/// What is wrong with a buffer whose items have this `format` of PEP 3118, or null.
const char* fault_of(std::string_view format) noexcept {
    bool is_in_name = false;  // a field's name stands between colons
    for (std::size_t at = 0; at < format.size(); ++at) {
        if (format[at] == ':') is_in_name = !is_in_name;
        if (is_in_name) continue;
        switch (format[at]) {
            case 'u':
            case 'w': return "wide characters; search each string in it as a str";
            case 'O': return "objects; use each of them by itself, or search them with find_many()";
            case 'Z':  // a complex number if a float's code follows, or else ctypes's wchar_t*
                if (format.find_first_of("efdg", at) == at + 1) break;
                [[fallthrough]];
            case 'z':
            case 'X':
            case '&': return "pointers; search what they point to";
            default: break;
        }
    }
    return nullptr;
}

}  // namespace

Text::Text(py::handle object, const char* role)
    : object_(object), is_str_(PyUnicode_Check(object.ptr()) != 0) {
    prepare_to_throw();
    PyObject* const given = object.ptr();
    if (is_str_) {
        const Py_ssize_t length = PyUnicode_GetLength(given);  // also readies a legacy str
        if (length < 0) throw py::error_already_set();
        size_ = static_cast<std::size_t>(length);
        data_ = PyUnicode_DATA(given);
        if (!PyUnicode_IS_ASCII(given)) code_bytes_ = static_cast<unsigned>(PyUnicode_KIND(given));
        return;
    }
    borrow_buffer(role);
    data_ = buffer_.buf;
    size_ = static_cast<std::size_t>(buffer_.len);
}

void Text::borrow_buffer(const char* role) {
    PyObject* const given = object_.ptr();
    const auto refusal = [&] {
        return std::string(role) + " must be str or bytes-like, not " + Py_TYPE(given)->tp_name;
    };
    if (PyObject_CheckBuffer(given) == 0) throw py::type_error(refusal());

    const char* fault = nullptr;
    if (call_python(PyObject_GetBuffer, given, &buffer_, PyBUF_ND | PyBUF_FORMAT) == 0) {
        if (buffer_.format != nullptr) fault = fault_of(buffer_.format);
    } else {
        // NumPy gives bytes, but no format, for its strings of variable width. They hold pointers.
        call_python(PyErr_Clear);
        if (call_python(PyObject_GetBuffer, given, &buffer_, PyBUF_SIMPLE) != 0) {
            throw py::error_already_set();
        }
        fault = "an unknown format; search each item by itself, or its tobytes()";
    }
    if (fault == nullptr) return;
    call_python(PyBuffer_Release, &buffer_);
    throw py::type_error(refusal() + " of " + fault);
}

Text::Text(py::handle object, const Automaton& automaton) : Text(object, "the text") {
    if (is_str_ && automaton.alignment() != 1) {
        throw py::type_error("an alignment counts bytes, so the text must be bytes-like, not str");
    }
}

Text::~Text() {
    if (!is_str_) call_python(PyBuffer_Release, &buffer_);
}

std::size_t Text::offset_of(py::handle index) const {
    const Py_ssize_t given = call_python(PyNumber_AsSsize_t, index.ptr(), nullptr);
    if (given == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
    const auto size = static_cast<Py_ssize_t>(size_);
    return static_cast<std::size_t>(
        std::clamp<Py_ssize_t>(given < 0 ? given + size : given, 0, size));
}

py::object Text::slice(std::size_t first, std::size_t last) const {
    if (!is_str_) return new_bytes({static_cast<const char*>(data_) + first, last - first});
    return owned(PyUnicode_Substring, object_.ptr(), static_cast<Py_ssize_t>(first),
                 static_cast<Py_ssize_t>(last));
}

Window::Window(const Text& text, std::size_t first, std::size_t last) : text_(text), first_(first) {
    const std::size_t size = byte_of(last);
    if (!text.needs_encoding()) {
        bytes_ = {static_cast<const char*>(text.data_) + first, size};
        return;
    }
    encoded_.reset(new char[size]);  // NOLINT(modernize-make-unique): that would zero it
    text.with_units(first, last, [&](auto codes) { encode(codes, encoded_.get()); });
    bytes_ = {encoded_.get(), size};
}

std::size_t Window::byte_of(std::size_t unit) const noexcept {
    if (!text_.needs_encoding()) return unit - first_;
    return text_.with_units(first_, unit, [](auto codes) { return utf8_size(codes); });
}

void Window::locate(std::span<Match> matches) {
    if (encoded_ && !matches.empty()) {
        const auto known = static_cast<std::size_t>(characters_.bytes());
        const auto needed = static_cast<std::size_t>(matches.back().end);
        characters_.append({bytes_.data() + known, needed - known});
        for (Match& match : matches) match = characters_.covering(match);
    }
    if (first_ == 0) return;
    for (Match& match : matches) match = {first_ + match.begin, first_ + match.end, match.pattern};
}

std::string bytes_of(py::handle object, const char* role) {
    const Text text(object, role);
    return std::string(Window(text).bytes().view());
}

}  // namespace kmpdfa::python
