#pragma once

// Without C++20, include a file that does not exist. That stops the compiler with one message,
// whereas dozens more would follow an #error.
#if !defined(__cpp_concepts) || __cpp_concepts < 201907L
#include "kmpdfa needs C++20 (-std=c++20). C and older C++ can use <kmpdfa/kmpdfa.h>."
#endif

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>
#include <type_traits>

namespace kmpdfa {
namespace detail {

template <class T>
concept Character = std::same_as<T, char> || std::same_as<T, char8_t>;

template <class T>
concept Byte = Character<T> || std::same_as<T, unsigned char> || std::same_as<T, signed char> ||
               std::same_as<T, std::byte>;

template <class Range>
using ElementOf = std::remove_cvref_t<decltype(*std::data(std::declval<const Range&>()))>;

/// Contiguous bytes that know their number. A character array is left to be read as a C string.
template <class Range>
concept ByteRange = requires(const Range& range) { std::size(range); } && Byte<ElementOf<Range>> &&
                    !(std::is_array_v<Range> && Character<ElementOf<Range>>);

}  // namespace detail

/// A borrowed run of bytes: the type of every pattern and text parameter. Strings, string views,
/// and spans, vectors and arrays of any byte type convert to it.
class Bytes {
public:
    constexpr Bytes() noexcept = default;

    Bytes(const void* data, std::size_t size) noexcept
        : data_(static_cast<const std::uint8_t*>(data)), size_(size) {}

    /// A C string, up to its first NUL. Pass a std::string_view for bytes that hold one.
    template <detail::Character Char>
    Bytes(const Char* text) noexcept : Bytes(text, std::char_traits<Char>::length(text)) {}

    template <detail::ByteRange Range>
    Bytes(const Range& range) noexcept : Bytes(std::data(range), std::size(range)) {}

    [[nodiscard]] constexpr const std::uint8_t* data() const noexcept { return data_; }
    [[nodiscard]] constexpr std::size_t size() const noexcept { return size_; }
    [[nodiscard]] constexpr bool empty() const noexcept { return size_ == 0; }
    [[nodiscard]] constexpr const std::uint8_t* begin() const noexcept { return data_; }
    [[nodiscard]] constexpr const std::uint8_t* end() const noexcept { return data_ + size_; }

    /// The same bytes, as characters.
    [[nodiscard]] std::string_view view() const noexcept {
        return {reinterpret_cast<const char*>(data_), size_};
    }

private:
    const std::uint8_t* data_ = nullptr;
    std::size_t size_ = 0;
};

}  // namespace kmpdfa
