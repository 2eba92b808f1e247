#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <cstddef>
#include <thread>

namespace kmpdfa::python {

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
        if (thread_ == nullptr) return;
        try {
            PyEval_RestoreThread(thread_);
        } catch (...) {
            // An interpreter that is exiting ends a daemon thread here by unwinding it. That would
            // abort the process, or release objects without the lock, so the thread waits instead.
            for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
        }
    }

private:
    PyThreadState* thread_;
};

}  // namespace kmpdfa::python
