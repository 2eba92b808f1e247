// Threads that run jobs for one call. The calling thread is one of them, while it waits for a job.
// They never take the interpreter's lock.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace kmpdfa::python {

/// A long job calls this now and then. It throws if the job is to end.
using Pause = std::function<void()>;

class Job {
public:
    virtual ~Job() = default;
    virtual void run(const Pause& pause) = 0;

private:
    friend class Workers;

    bool is_done_ = false;
};

class Workers {
public:
    /// `threads` counts the calling one. The others start only when there are jobs for them.
    explicit Workers(std::size_t threads) : most_started_(threads - 1) {}

    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    /// Ends the running jobs at their next pause, and drops the others.
    ~Workers();

    /// Jobs begin in the order that they are added. Each must live until it is done, or this ends.
    void add(Job& job);

    /// Runs jobs until `job` is done, and calls `pause` meanwhile. Throws what any job threw.
    void finish(const Job& job, const Pause& pause);

private:
    void serve() noexcept;
    void run_next(std::unique_lock<std::mutex>& lock, const Pause& pause);

    std::size_t most_started_;
    std::vector<std::thread> started_;

    std::mutex mutex_;  ///< For all below, and for each job's `is_done_`.
    std::condition_variable job_added_;
    std::condition_variable job_ended_;
    std::deque<Job*> waiting_;
    std::exception_ptr failure_;
    std::atomic<bool> is_ending_ = false;
};

}  // namespace kmpdfa::python
