#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace kmpdfa::detail {

/// The latest bytes of a stream, each at its offset modulo the capacity. Nothing moves when old
/// bytes are dropped, so every call costs its own bytes, whatever the capacity.
class Ring {
public:
    explicit Ring(std::size_t capacity) : bytes_(capacity, '\0') {}

    std::size_t capacity() const noexcept { return bytes_.size(); }

    /// Keeps `bytes`, no more than the capacity, which begin at `offset` in the stream.
    void store(std::uint64_t offset, std::string_view bytes) noexcept {
        const std::size_t at = place(offset);
        const std::size_t before_wrap = bytes.copy(bytes_.data() + at, capacity() - at);
        bytes.substr(before_wrap).copy(bytes_.data(), at);
    }

    /// The `size` bytes from `offset`, or as many of them as lie before the wrap.
    std::string_view run(std::uint64_t offset, std::size_t size) const noexcept {
        return std::string_view(bytes_).substr(place(offset), size);
    }

    /// The `size` bytes from `offset` in one piece. This spoils all that was stored.
    std::string_view take(std::uint64_t offset, std::size_t size) noexcept {
        const std::string_view head = run(offset, size);
        if (head.size() == size) return head;
        char* const tail = bytes_.data();
        char* const tail_end = tail + (size - head.size());
        std::char_traits<char>::move(tail_end, head.data(), head.size());
        std::rotate(tail, tail_end, tail + size);
        return {tail, size};
    }

private:
    std::size_t place(std::uint64_t offset) const noexcept {
        return static_cast<std::size_t>(offset % capacity());
    }

    std::string bytes_;
};

}  // namespace kmpdfa::detail
