#include "text.hpp"

#include <algorithm>
#include <cstdint>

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

}  // namespace

Text::Text(py::handle object, const char* role)
    : object_(object), is_str_(PyUnicode_Check(object.ptr()) != 0) {
    PyObject* const given = object.ptr();
    if (is_str_) {
        const Py_ssize_t length = PyUnicode_GetLength(given);  // also readies a legacy str
        if (length < 0) throw py::error_already_set();
        size_ = static_cast<std::size_t>(length);
        data_ = PyUnicode_DATA(given);
        if (!PyUnicode_IS_ASCII(given)) code_bytes_ = static_cast<unsigned>(PyUnicode_KIND(given));
        return;
    }
    if (PyObject_CheckBuffer(given) == 0) {
        throw py::type_error(std::string(role) + " must be str or bytes-like, not " +
                             Py_TYPE(given)->tp_name);
    }
    if (PyObject_GetBuffer(given, &buffer_, PyBUF_SIMPLE) != 0) throw py::error_already_set();
    data_ = buffer_.buf;
    size_ = static_cast<std::size_t>(buffer_.len);
}

Text::Text(py::handle object, const Automaton& automaton) : Text(object, "the text") {
    if (is_str_ && automaton.alignment() != 1) {
        throw py::type_error("an alignment counts bytes, so the text must be bytes-like, not str");
    }
}

Text::~Text() {
    if (!is_str_) PyBuffer_Release(&buffer_);
}

std::size_t Text::offset_of(py::handle index) const {
    const Py_ssize_t given = PyNumber_AsSsize_t(index.ptr(), nullptr);
    if (given == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
    const auto size = static_cast<Py_ssize_t>(size_);
    return static_cast<std::size_t>(
        std::clamp<Py_ssize_t>(given < 0 ? given + size : given, 0, size));
}

py::object Text::slice(std::size_t first, std::size_t last) const {
    if (!is_str_) return py::bytes(static_cast<const char*>(data_) + first, last - first);
    return owned(PyUnicode_Substring(object_.ptr(), static_cast<Py_ssize_t>(first),
                                     static_cast<Py_ssize_t>(last)));
}

template <class Use>
auto Window::with_codes(std::size_t last, Use use) const {
    const auto over = [&](auto* codes) { return use(std::span(codes + first_, codes + last)); };
    switch (text_.code_bytes_) {
        case 1: return over(static_cast<const Py_UCS1*>(text_.data_));
        case 2: return over(static_cast<const Py_UCS2*>(text_.data_));
        default: return over(static_cast<const Py_UCS4*>(text_.data_));
    }
}

Window::Window(const Text& text, std::size_t first, std::size_t last) : text_(text), first_(first) {
    const std::size_t size = byte_of(last);
    if (text.code_bytes_ == 0) {
        bytes_ = {static_cast<const char*>(text.data_) + first, size};
        return;
    }
    encoded_.reset(new char[size]);  // NOLINT(modernize-make-unique): that would zero it
    with_codes(last, [&](auto codes) { encode(codes, encoded_.get()); });
    bytes_ = {encoded_.get(), size};
}

std::size_t Window::byte_of(std::size_t unit) const noexcept {
    if (text_.code_bytes_ == 0) return unit - first_;
    return with_codes(unit, [](auto codes) { return utf8_size(codes); });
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
