// The text around a search, and the characters on either side of an offset in it.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/utf8.hpp>

#include "select/history.hpp"

namespace kmpdfa::detail {

/// In place of a code point: bytes that are not UTF-8, or the end of the text.
inline constexpr char32_t no_character = last_code + 1;

/// In place of a code point: some bytes of a character, or none, where more may follow.
inline constexpr char32_t cut_short = last_code + 2;

/// In place of a code point: what stands before the text.
inline constexpr char32_t text_start = last_code + 3;

/// One chunk, at its offset in the stream, and the bytes kept from before it.
struct Text {
    Bytes chunk;
    std::uint64_t base = 0;
    bool is_last = false;
    const History* past = nullptr;  ///< Null for a whole buffer.
    std::uint64_t origin = 0;       ///< Nothing is known before this offset.

    std::uint64_t end() const noexcept { return base + chunk.size(); }

    std::size_t in_chunk(std::uint64_t offset) const noexcept {
        return static_cast<std::size_t>(offset - base);
    }

    std::uint8_t operator[](std::uint64_t offset) const noexcept {
        return offset >= base ? chunk.data()[offset - base] : (*past)[offset];
    }

    /// The character that ends at `offset`.
    char32_t before(std::uint64_t offset) const noexcept {
        if (offset == origin) return text_start;
        const std::uint8_t byte = (*this)[offset - 1];
        return byte < 0x80 ? byte : decode(start_of_last(offset), offset, offset);
    }

    /// The character that begins at `offset`.
    char32_t after(std::uint64_t offset) const noexcept {
        if (offset == end()) return is_last ? no_character : cut_short;
        const std::uint8_t byte = (*this)[offset];
        if (byte < 0x80) return byte;
        const char32_t code = decode(offset, offset, end());
        return is_last && code == cut_short ? no_character : code;
    }

    /// Where the character that holds the byte before `offset` would begin, if the text is UTF-8.
    std::uint64_t start_of_last(std::uint64_t offset) const noexcept;

    /// Whether the byte at `offset` is a continuation byte of UTF-8, which begins no character.
    bool continues(std::uint64_t offset) const noexcept { return (*this)[offset] >> 6 == 2; }

private:
    /// The character that begins at `from`. It is no_character if it ends before the offset
    /// `least`, and cut_short if it does not end by `until`. No byte from `until` on is read.
    char32_t decode(std::uint64_t from, std::uint64_t least, std::uint64_t until) const noexcept;
};

}  // namespace kmpdfa::detail
