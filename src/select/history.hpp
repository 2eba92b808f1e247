// The latest bytes of a stream, kept contiguous so that an engine can search them. The bytes in the
// Ring of a Splitter wrap around, so that cannot serve here.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::detail {

class History {
public:
    /// Keeps at least the last `kept` bytes, and can peek at `peeked` more. The buffer has room for
    /// twice `kept`, so that on average a byte is moved only once.
    History(std::size_t kept, std::size_t peeked)
        : kept_(kept), peeked_(peeked), room_(2 * kept + peeked, '\0') {}

    /// The offset in the stream of the first byte in view().
    std::uint64_t base() const noexcept { return base_; }
    Bytes view() const noexcept { return {room_.data(), size_}; }

    std::uint8_t operator[](std::uint64_t offset) const noexcept {
        return static_cast<std::uint8_t>(room_[static_cast<std::size_t>(offset - base_)]);
    }

    /// Forgets all, and goes on at `offset`.
    void start(std::uint64_t offset) noexcept {
        base_ = offset;
        size_ = 0;
    }

    /// Appends `bytes`. `offset` is where they begin, and must be where the last ones added ended.
    void add(std::uint64_t offset, Bytes bytes) noexcept {
        const std::size_t skipped = bytes.size() - std::min(bytes.size(), kept_);
        if (skipped != 0) start(offset + skipped);
        write(offset + skipped, bytes.view().substr(skipped));
    }

    /// Shows the first bytes of the next chunk in view(), until the next call of add() or peek().
    void peek(std::uint64_t offset, Bytes chunk) noexcept {
        write(offset, chunk.view().substr(0, peeked_));
    }

private:
    void write(std::uint64_t offset, std::string_view bytes) noexcept {
        size_ = static_cast<std::size_t>(offset - base_);
        if (size_ + bytes.size() > room_.size()) {
            const std::size_t dropped = size_ - kept_;
            std::copy_n(room_.data() + dropped, kept_, room_.data());
            base_ += dropped;
            size_ = kept_;
        }
        size_ += bytes.copy(room_.data() + size_, bytes.size());
    }

    std::size_t kept_;
    std::size_t peeked_;
    std::string room_;
    std::uint64_t base_ = 0;
    std::size_t size_ = 0;
};

}  // namespace kmpdfa::detail
