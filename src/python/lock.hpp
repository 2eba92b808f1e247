// Giving up the interpreter's lock, and getting it back.
//
// If a daemon thread asks for the lock while the interpreter is exiting, Python ends the thread by
// unwinding its stack. In this module's functions, that would release objects without the lock, or
// abort the process. So every call that may ask for the lock goes through call_python, where such a
// thread waits for the exit.
#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <cstddef>
#include <thread>
#include <utility>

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

/// Runs the handlers of the signals that have come. Throws what they raise, as for Ctrl-C.
inline void check_signals() {
    if (call_python(PyErr_CheckSignals) != 0) throw pybind11::error_already_set();
}

/// Releases the interpreter's lock while it lives. Nothing of Python's may be touched meanwhile.
class Unlocked {
public:
    /// The lock is kept for work on fewer bytes than this. Those take microseconds to search,
    /// whereas getting the lock back from a busy thread takes 5 ms.
    static constexpr std::size_t long_work = std::size_t{32} << 10;

    explicit Unlocked(std::size_t bytes = long_work) noexcept
        : thread_(bytes >= long_work ? PyEval_SaveThread() : nullptr) {}

    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;

    ~Unlocked() {
        if (thread_ != nullptr) call_python(PyEval_RestoreThread, thread_);
    }

    /// Calls `use` with the lock, and checks for signals. After an exception the lock stays held.
    template <class Use>
    void with_lock(const Use& use) {
        PyThreadState* const thread = std::exchange(thread_, nullptr);
        if (thread != nullptr) call_python(PyEval_RestoreThread, thread);
        use();
        check_signals();
        if (thread != nullptr) thread_ = PyEval_SaveThread();
    }

    /// Checks for signals, but seldom enough that waiting for the lock costs little.
    void poll_signals() {
        constexpr std::chrono::milliseconds interval(50);
        const Clock::time_point now = Clock::now();
        if (polled_ == Clock::time_point()) polled_ = now;
        if (now - polled_ < interval) return;
        with_lock([] {});
        polled_ = Clock::now();
    }

private:
    using Clock = std::chrono::steady_clock;

    PyThreadState* thread_;
    Clock::time_point polled_;  ///< Unset at first, so that a short call never reads the clock.
};

}  // namespace kmpdfa::python
