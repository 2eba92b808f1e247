// Giving up the interpreter's lock, and getting it back.
//
// An interpreter that is exiting ends a daemon thread when that asks for the lock, by unwinding its
// stack. In our frames that would release objects without the lock, or abort the process. So every
// call that may ask for the lock goes through call_python, where such a thread waits for the exit.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <cstddef>
#include <thread>

namespace kmpdfa::python {

/// Calls a function of Python's C interface that takes the lock, or that may run Python code.
template <class Function, class... Arguments>
auto call_python(Function function, Arguments... arguments) noexcept {
    try {
        return function(arguments...);
    } catch (...) {
        for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

/// Releases the interpreter's lock while it lives. Nothing of Python's may be touched meanwhile.
class Unlocked {
public:
    /// Fewer bytes take microseconds to search, and a busy thread keeps the lock for 5 ms.
    static constexpr std::size_t long_work = std::size_t{32} << 10;

    explicit Unlocked(std::size_t bytes = long_work) noexcept
        : thread_(bytes >= long_work ? PyEval_SaveThread() : nullptr) {}

    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;

    ~Unlocked() {
        if (thread_ != nullptr) call_python(PyEval_RestoreThread, thread_);
    }

private:
    PyThreadState* thread_;
};

}  // namespace kmpdfa::python
