#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace kmpdfa::detail {

/// The latest bytes of a stream, placed by their offsets modulo the capacity. Nothing moves when
/// old bytes are dropped, so the time of store() depends only on the bytes that it is given.
class Ring {
public:
    explicit Ring(std::size_t capacity) : bytes_(capacity, '\0') {}

    std::size_t capacity() const noexcept { return bytes_.size(); }

    /// Keeps `bytes`, which begin at `offset` in the stream, or as many of their last as fit.
    void store(std::uint64_t offset, std::string_view bytes) noexcept {
        if (capacity() == 0) return;
        const std::size_t excess = bytes.size() - (std::min)(bytes.size(), capacity());
        bytes.remove_prefix(excess);
        const std::size_t at = place(offset + excess);
        const std::size_t before_wrap = bytes.copy(bytes_.data() + at, capacity() - at);
        bytes.substr(before_wrap).copy(bytes_.data(), at);
    }

    std::uint8_t at(std::uint64_t offset) const noexcept {
        return static_cast<std::uint8_t>(bytes_[place(offset)]);
    }

    /// The `size` bytes from `offset`, or as many of them as lie before the wrap.
    std::string_view run(std::uint64_t offset, std::size_t size) const noexcept {
        return std::string_view(bytes_).substr(place(offset), size);
    }

    /// The `size` bytes from `offset`, in one view. If they wrap, the ring is rotated to begin with
    /// them. If the ranges that are taken do not overlap, that happens at most twice in capacity()
    /// bytes of the stream, so the time stays linear.
    std::string_view take(std::uint64_t offset, std::size_t size) noexcept {
        if (place(offset) + size > capacity()) {
            std::rotate(bytes_.data(), bytes_.data() + place(offset), bytes_.data() + capacity());
            turn_ = capacity() - static_cast<std::size_t>(offset % capacity());
        }
        return run(offset, size);
    }

private:
    std::size_t place(std::uint64_t offset) const noexcept {
        return static_cast<std::size_t>((offset + turn_) % capacity());
    }

    std::string bytes_;
    std::size_t turn_ = 0;
};

}  // namespace kmpdfa::detail
