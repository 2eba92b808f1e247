#include "workers.hpp"

#include <chrono>
#include <system_error>

#include "objects.hpp"

namespace kmpdfa::python {

Workers::~Workers() {
    {
        const std::lock_guard lock(mutex_);
        is_ending_ = true;
    }
    job_added_.notify_all();
    for (std::thread& thread : started_) thread.join();
}

void Workers::add(Job& job) {
    std::unique_lock lock(mutex_);
    waiting_.push_back(&job);
    const bool is_spare = waiting_.size() > 1;  // the calling thread will take one
    lock.unlock();
    job_added_.notify_one();
    if (!is_spare || started_.size() == most_started_) return;
    try {
        started_.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {
        most_started_ = started_.size();  // the system has no more, and these can do the work
    }
}

void Workers::finish(const Job& job, const Pause& pause) {
    constexpr std::chrono::milliseconds longest_wait(20);
    for (;;) {
        pause();
        std::unique_lock lock(mutex_);
        if (failure_) std::rethrow_exception(failure_);
        if (job.is_done_) return;
        if (waiting_.empty()) {
            job_ended_.wait_for(lock, longest_wait);
        } else {
            run_next(lock, pause);
        }
    }
}

void Workers::serve() noexcept {
    prepare_to_throw();
    try {
        const Pause pause = [this] {
            if (is_ending_) throw std::exception();  // nobody is left to read it
        };
        std::unique_lock lock(mutex_);
        for (;;) {
            job_added_.wait(lock, [this] { return is_ending_ || !waiting_.empty(); });
            if (is_ending_) return;
            run_next(lock, pause);
            job_ended_.notify_one();
        }
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
        job_ended_.notify_one();
    }
}

void Workers::run_next(std::unique_lock<std::mutex>& lock, const Pause& pause) {
    Job& job = *waiting_.front();
    waiting_.pop_front();
    lock.unlock();
    job.run(pause);
    lock.lock();
    job.is_done_ = true;
}

}  // namespace kmpdfa::python
