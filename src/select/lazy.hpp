// Values that the first caller works out, and that all threads then share without a lock.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

namespace kmpdfa::detail {

/// An array that the first caller makes. If several race, each makes one, and all use the winner's.
template <class T>
class LazyArray {
public:
    LazyArray() = default;
    LazyArray(const LazyArray&) = delete;
    LazyArray& operator=(const LazyArray&) = delete;
    ~LazyArray() { delete[] array_.load(); }

    template <class Make>
    T* get(Make make) const {
        T* known = array_.load(std::memory_order_acquire);
        if (known != nullptr) return known;
        std::unique_ptr<T[]> made = make();
        return array_.compare_exchange_strong(known, made.get()) ? made.release() : known;
    }

private:
    mutable std::atomic<T*> array_ = nullptr;
};

/// A bool that the first caller works out. If several race, each works out the same value.
class LazyAnswer {
public:
    template <class Find>
    bool get(Find find) const noexcept {
        if (answer_.load() == Answer::unknown) answer_ = find() ? Answer::yes : Answer::no;
        return answer_.load() == Answer::yes;
    }

private:
    enum class Answer : std::uint32_t { unknown, no, yes };

    mutable std::atomic<Answer> answer_ = Answer::unknown;
};

}  // namespace kmpdfa::detail
