// Python's texts as the bytes that an automaton reads.
//
// A text's *units* are the characters of a str, or the bytes of a buffer. Buffers and ASCII strs
// are read where they lie. Any other str is encoded as UTF-8, a window at a time; a surrogate takes
// three bytes like its neighbours, so every str can be searched, and matches only itself.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <memory>
#include <span>
#include <string>

#include <kmpdfa/automaton.hpp>

#include "casters.hpp"
#include "characters.hpp"
#include "objects.hpp"

namespace kmpdfa::python {

/// Borrows a str or a buffer, which cannot be resized or closed meanwhile.
class Text {
public:
    /// Throws TypeError, which calls the object `role`, for anything else. That includes a buffer
    /// of pointers or of wide characters, whose bytes are not the text that it shows.
    Text(py::handle object, const char* role);

    /// The same, for a text that `automaton` is to search.
    Text(py::handle object, const Automaton& automaton);

    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;
    ~Text();

    [[nodiscard]] bool is_str() const noexcept { return is_str_; }
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

    /// Whether it is a str that is not ASCII, so that its units are not its bytes.
    [[nodiscard]] bool needs_encoding() const noexcept { return code_bytes_ != 0; }

    /// What `use` returns for a span of some units, whose type has their width.
    template <class Use>
    auto with_units(std::size_t first, std::size_t last, Use use) const {
        const auto over = [&](auto* units) { return use(std::span(units + first, units + last)); };
        switch (code_bytes_) {
            case 2: return over(static_cast<const Py_UCS2*>(data_));
            case 4: return over(static_cast<const Py_UCS4*>(data_));
            default: return over(static_cast<const Py_UCS1*>(data_));
        }
    }

    /// The offset that `index` means in a slice.
    [[nodiscard]] std::size_t offset_of(py::handle index) const;

    /// A copy of some units, as str or bytes.
    [[nodiscard]] py::object slice(std::size_t first, std::size_t last) const;

private:
    friend class Window;

    void borrow_buffer(const char* role);

    py::handle object_;
    Py_buffer buffer_{};
    bool is_str_;
    const void* data_ = nullptr;
    std::size_t size_ = 0;
    unsigned code_bytes_ = 0;  ///< The width of a character that needs encoding, or else 0.
};

/// The bytes of a text's units from `first` to `last`. It needs no interpreter's lock.
class Window {
public:
    Window(const Text& text, std::size_t first, std::size_t last);
    explicit Window(const Text& text) : Window(text, 0, text.size()) {}

    [[nodiscard]] Bytes bytes() const noexcept { return bytes_; }

    /// Where a unit of the text lies in bytes().
    [[nodiscard]] std::size_t byte_of(std::size_t unit) const noexcept;

    /// Turns matches in bytes(), ordered by their ends, into matches in the text.
    void locate(std::span<Match> matches);

private:
    const Text& text_;
    std::size_t first_;
    std::unique_ptr<char[]> encoded_;
    Bytes bytes_;
    Characters characters_;  ///< Of the bytes up to the last match located.
};

/// A copy of all the bytes of a str or a buffer.
std::string bytes_of(py::handle object, const char* role);

}  // namespace kmpdfa::python
