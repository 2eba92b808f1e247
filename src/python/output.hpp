#pragma once

#include <cstddef>

#include "text.hpp"

namespace kmpdfa::python {

/// Builds a str or bytes inside the object that is returned, so that it is not held twice.
///
/// Python requires that a str has the narrowest characters that can hold it. So a str begins as
/// ASCII, and is copied to a wider one when a character needs that, which is at most three times.
class Output {
public:
    /// The result is of the kind of `model`, and is expected to have about its size.
    explicit Output(const Text& model) noexcept
        : is_str_(model.is_str()), expected_(model.size()) {}

    /// Adds the units from `first` to `last` of a text of the model's kind.
    void append(const Text& text, std::size_t first, std::size_t last);

    py::object finish() &&;

private:
    void make_room(std::size_t size, Py_UCS4 widest);
    void resize(std::size_t capacity);

    bool is_str_;
    std::size_t expected_;
    py::object object_;  ///< Null until there is something to hold.
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
    Py_UCS4 widest_ = 0;  ///< The highest character that the str can hold.
};

}  // namespace kmpdfa::python
