// Threads that do a row of tasks ahead of their caller, who gets the results in order.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include <kmpdfa/match.hpp>

#include "input.hpp"

namespace kmpdfa::tools {

/// The matches that a task may hold: with the ring below, 6 MiB for a pool.
inline constexpr std::size_t max_task_matches = 4096;

/// The same room, for lines.
inline constexpr std::size_t max_task_bytes = max_task_matches * sizeof(Match);

template <class Task>
class OrderedPool {
public:
    /// Makes the next task out of an old one, or returns false. Calls come one at a time.
    using Plan = std::function<bool(Task&)>;

    /// Does a task, and may cut it short once `cancelled` is set. Threads call this at once.
    using Perform = std::function<void(Task&, ReadBuffer&, const std::atomic<bool>& cancelled)>;

    /// Works with up to `threads` threads, of which the caller is one.
    OrderedPool(unsigned threads, Plan plan, Perform perform)
        : plan_(std::move(plan)), perform_(std::move(perform)) {
        try {
            while (threads_.size() + 1 < std::min(threads, max_threads)) {
                auto buffer = std::make_unique_for_overwrite<ReadBuffer>();
                threads_.emplace_back([this, buffer = std::move(buffer)] { work(*buffer); });
            }
        } catch (const std::exception&) {
            // The system has no more threads or memory to give. Fewer find the same matches.
        }
    }

    OrderedPool(const OrderedPool&) = delete;

    ~OrderedPool() {
        {
            const std::lock_guard lock(mutex_);
            cancelled_ = true;
        }
        slot_free_.notify_all();
        for (std::thread& thread : threads_) thread.join();
    }

    /// The next task, done, and valid until the next call; null after the last. The caller works
    /// too while it waits. Throws what planning or performing that task did.
    const Task* next(ReadBuffer& buffer) {
        std::unique_lock lock(mutex_);
        freed_ = returned_;
        slot_free_.notify_one();

        Slot& slot = ring_[returned_ % ring_slots];
        while (!slot.ready) {
            if (can_claim()) {
                take_task(lock, buffer);
            } else if (returned_ == claimed_) {
                return nullptr;
            } else {
                slot_ready_.wait(lock);
            }
        }
        slot.ready = false;
        ++returned_;
        if (slot.failure) std::rethrow_exception(slot.failure);
        return &slot.task;
    }

private:
    // More would pass the bound on memory, since each has a ReadBuffer.
    static constexpr unsigned max_threads = 32;

    // Long, so that a thread which loses its core for a few milliseconds holds up no other.
    static constexpr std::size_t ring_slots = 64;

    struct Slot {
        Task task;
        std::exception_ptr failure;
        bool ready = false;
    };

    [[nodiscard]] bool can_claim() const noexcept {
        return !all_planned_ && claimed_ - freed_ < ring_slots;
    }

    void work(ReadBuffer& buffer) {
        std::unique_lock lock(mutex_);
        while (!cancelled_ && !all_planned_) {
            if (can_claim()) {
                take_task(lock, buffer);
            } else {
                slot_free_.wait(lock);
            }
        }
    }

    void take_task(std::unique_lock<std::mutex>& lock, ReadBuffer& buffer) {
        Slot& slot = ring_[claimed_++ % ring_slots];
        try {
            if (!plan_(slot.task)) {
                all_planned_ = true;
                --claimed_;
                return;
            }
            lock.unlock();
            perform_(slot.task, buffer, cancelled_);
        } catch (...) {
            slot.failure = std::current_exception();
        }
        if (!lock) lock.lock();
        slot.ready = true;
        slot_ready_.notify_one();
    }

    const Plan plan_;
    const Perform perform_;
    std::atomic<bool> cancelled_ = false;

    std::mutex mutex_;  ///< Guards what follows, but for the task in a slot that is not ready.
    std::condition_variable slot_ready_;
    std::condition_variable slot_free_;
    std::vector<Slot> ring_ = std::vector<Slot>(ring_slots);
    std::size_t claimed_ = 0;   ///< The number of tasks given to threads...
    std::size_t returned_ = 0;  ///< ...returned by next()...
    std::size_t freed_ = 0;     ///< ...and finished with.
    bool all_planned_ = false;

    std::vector<std::thread> threads_;
};

}  // namespace kmpdfa::tools
