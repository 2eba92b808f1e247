#pragma once

#include <cstddef>

#include <kmpdfa/detail/scan.hpp>

namespace kmpdfa::detail {

/// The caller's room for hits, as an engine fills it.
class Batch {
public:
    Batch(Hit* hits, std::size_t capacity) noexcept
        : first_(hits), next_(hits), end_(hits + capacity) {}

    void push(std::size_t end, State state) noexcept { *next_++ = {end, state}; }

    bool empty() const noexcept { return next_ == first_; }
    bool full() const noexcept { return next_ == end_; }
    std::size_t size() const noexcept { return static_cast<std::size_t>(next_ - first_); }
    std::size_t room() const noexcept { return static_cast<std::size_t>(end_ - next_); }

    /// Where the latest hit ends. There must be one.
    std::size_t last_end() const noexcept { return next_[-1].end; }

    /// Whether the latest hit ends at `end`.
    bool ends_at(std::size_t end) const noexcept { return !empty() && next_[-1].end == end; }

private:
    Hit* first_;
    Hit* next_;
    Hit* end_;
};

/// Once an engine has a hit, it searches at most this much further before it returns. That takes a
/// few microseconds, so find_all stays lazy, and yet it is enough to hide the cost of the next
/// call.
inline constexpr std::size_t lookahead = std::size_t{256} << 10;

}  // namespace kmpdfa::detail
