// Arrays of 64-bit integers, which are filled without the interpreter's lock and then handed to
// Python with no copy. There they are _native.Numbers, which has only the buffer protocol;
// kmpdfa.Column adds the methods of a sequence.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "objects.hpp"

namespace kmpdfa::python {

/// Unlike a vector it grows by realloc, which moves a large array's pages and does not copy them.
class Numbers {
public:
    Numbers() = default;
    Numbers(const Numbers&) = delete;
    Numbers& operator=(const Numbers&) = delete;
    ~Numbers() { std::free(data_); }

    /// Adds `count` numbers, which the caller is to set, and returns the first.
    std::int64_t* extend(std::size_t count);

    /// Gives the numbers to a new object of Python's.
    py::object release();

private:
    void reallocate(std::size_t capacity);

    std::int64_t* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

void define_numbers(py::module_& module);

}  // namespace kmpdfa::python
