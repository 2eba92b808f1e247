// A pool of threads that do a sequence of tasks ahead of their caller, who gets the results in
// order.
//
// The tasks live in a ring of slots, which bounds both the memory and how far the threads get
// ahead. The invariant: freed_ <= returned_ <= claimed_ <= freed_ + ring_slots.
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

/// The most matches that a task may hold. With a full ring, that is 6 MiB for the pool.
inline constexpr std::size_t max_task_matches = 4096;

/// The most bytes that a task may hold, if it keeps lines.
inline constexpr std::size_t max_task_bytes = max_task_matches * sizeof(Match);

template <class Task>
class OrderedPool {
public:
    /// Sets up the next task in a slot, whose old task it may reuse. Returns false if there are no
    /// more. Only one thread calls it at a time.
    using Plan = std::function<bool(Task&)>;

    /// Does a task, and may cut it short once `cancelled` is set. Several threads call it at once.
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

    /// Returns the next task once it is done, or null after the last. It is valid until the next
    /// call. While the caller waits, it does tasks too. If planning or doing the task threw, so
    /// does this.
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
    // Each thread has a ReadBuffer, so more would break the limit on memory that the manual states.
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

    std::mutex mutex_;  ///< Guards the members below, except a task that is being done.
    std::condition_variable slot_ready_;
    std::condition_variable slot_free_;
    std::vector<Slot> ring_ = std::vector<Slot>(ring_slots);
    std::size_t claimed_ = 0;   ///< How many tasks threads have begun.
    std::size_t returned_ = 0;  ///< How many of those next() has returned.
    std::size_t freed_ = 0;     ///< How many of those the caller is finished with.
    bool all_planned_ = false;

    std::vector<std::thread> threads_;
};

}  // namespace kmpdfa::tools
