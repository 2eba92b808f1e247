// Reading eight bytes at once, without reading a byte outside the text.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::detail {

inline constexpr std::size_t load_bytes = sizeof(std::uint64_t);

/// A number with `byte` in each of its bytes.
constexpr std::uint64_t in_every_byte(std::uint8_t byte) noexcept {
    return byte * std::uint64_t{0x0101010101010101};
}

/// Eight bytes as a number whose lowest byte is the first, on any CPU.
inline std::uint64_t load(const std::uint8_t* bytes) noexcept {
    std::uint8_t reversed[load_bytes];
    if constexpr (std::endian::native == std::endian::big) {
        bytes = std::reverse_copy(bytes, bytes + load_bytes, reversed) - load_bytes;
    }
    std::uint64_t value = 0;
    std::memcpy(&value, bytes, load_bytes);
    return value;
}

/// A view of a text that gives zeros for the bytes past its end.
class WideReader {
public:
    /// Room to pad a text of fewer than eight bytes. It must outlive the reader.
    using Padding = std::uint8_t[load_bytes];

    WideReader(Bytes text, Padding& padding) noexcept
        : data_(text.data()), last_(text.size() - load_bytes) {
        if (text.size() >= load_bytes) return;
        std::memset(padding, 0, load_bytes);
        std::copy(text.begin(), text.end(), padding);
        data_ = padding;
        last_ = 0;
    }

    const std::uint8_t* data() const noexcept { return data_; }

    /// The last offset from which load() stays within the text.
    std::size_t last_whole() const noexcept { return last_; }

    /// The eight bytes from `offset`, which must lie within the text.
    std::uint64_t operator[](std::size_t offset) const noexcept {
        if (offset <= last_) [[likely]]
            return load(data_ + offset);
        return load(data_ + last_) >> 8 * (offset - last_);
    }

private:
    const std::uint8_t* data_;
    std::size_t last_;
};

}  // namespace kmpdfa::detail
