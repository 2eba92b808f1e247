// Little-endian numbers, as images and snapshots hold them.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <kmpdfa/bytes.hpp>

namespace kmpdfa::image {

inline constexpr std::size_t word_bytes = 4;

/// Reads a number, and moves `at` past it.
template <class Number>
Number read(const std::uint8_t*& at) noexcept {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < sizeof(Number); ++i) value |= std::uint64_t{*at++} << (8 * i);
    return static_cast<Number>(value);
}

inline std::vector<std::uint32_t> read_words(const std::uint8_t* at, std::size_t count) {
    std::vector<std::uint32_t> words(count);
    for (std::uint32_t& word : words) word = read<std::uint32_t>(at);
    return words;
}

/// Hands numbers to a `Sink`, which is called with Bytes.
template <class Sink>
struct Writer {
    Sink sink;

    void number(std::uint64_t value, std::size_t width) {
        std::array<std::uint8_t, sizeof value> bytes{};
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            bytes[i] = static_cast<std::uint8_t>(value >> (8 * i));
        }
        sink(Bytes(bytes.data(), width));
    }

    /// Writes `number_at(index)` for each index below `count`. The sink gets many in each call.
    template <class NumberAt>
    void each(std::size_t count, std::size_t width, NumberAt number_at) {
        std::array<std::uint8_t, 1024 * word_bytes> bytes{};
        for (std::size_t index = 0; index < count;) {
            std::size_t filled = 0;
            for (; index < count && filled < bytes.size(); ++index) {
                const std::uint32_t value = number_at(index);
                for (std::size_t i = 0; i < width; ++i) {
                    bytes[filled++] = static_cast<std::uint8_t>(value >> (8 * i));
                }
            }
            sink(Bytes(bytes.data(), filled));
        }
    }

    /// Writes an array of `count` numbers, which have `width` bytes each in the host's byte order.
    void numbers(const void* first, std::size_t count, std::size_t width) {
        const Bytes all(first, count * width);
        if (std::endian::native == std::endian::little || width == 1) return sink(all);
        each(count, width, [&](std::size_t index) {
            std::uint32_t value = 0;
            for (std::size_t i = 0; i < width; ++i)
                value = value << 8 | all.data()[index * width + i];
            return value;
        });
    }
};

}  // namespace kmpdfa::image
