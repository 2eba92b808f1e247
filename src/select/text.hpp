// The text around a search, and where its words begin and end.
#pragma once

#include <cstdint>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/ring.hpp>
#include <kmpdfa/detail/step.hpp>

namespace kmpdfa::detail {

/// What stands on one side of an offset. The text's ends and invalid bytes are `other`.
enum class Neighbour : std::uint8_t {
    other,
    word,
    cut_short,  ///< Some bytes of a character, or none, and more may come.
};

/// One chunk, at its offset in the stream, and the bytes kept from before it.
struct Text {
    Bytes chunk;
    std::uint64_t base = 0;
    bool is_last = false;
    const Ring* past = nullptr;  ///< Null if nothing before the chunk is ever asked for.
    std::uint64_t origin = 0;    ///< Nothing is known before this offset.

    std::uint64_t end() const noexcept { return base + chunk.size(); }

    std::size_t in_chunk(std::uint64_t offset) const noexcept {
        return static_cast<std::size_t>(offset - base);
    }

    std::uint8_t operator[](std::uint64_t offset) const noexcept {
        return offset >= base ? chunk.data()[offset - base] : past->at(offset);
    }

    Neighbour before(std::uint64_t offset) const noexcept {
        if (offset == origin) return Neighbour::other;
        const std::uint8_t byte = (*this)[offset - 1];
        return byte < 0x80 ? of_ascii(byte) : decode_before(offset);
    }

    Neighbour after(std::uint64_t offset) const noexcept {
        if (offset == end()) return is_last ? Neighbour::other : Neighbour::cut_short;
        const std::uint8_t byte = (*this)[offset];
        if (byte < 0x80) return of_ascii(byte);
        const Neighbour neighbour = decode(offset, end());
        return is_last && neighbour == Neighbour::cut_short ? Neighbour::other : neighbour;
    }

    /// Whether the byte at `offset` can be no character's first.
    bool continues(std::uint64_t offset) const noexcept { return (*this)[offset] >> 6 == 2; }

private:
    static constexpr Neighbour of_ascii(std::uint8_t byte) noexcept {
        const bool is_word = is_letter(byte) || (byte >= '0' && byte <= '9') || byte == '_';
        return is_word ? Neighbour::word : Neighbour::other;
    }

    Neighbour decode(std::uint64_t from, std::uint64_t until) const noexcept;
    Neighbour decode_before(std::uint64_t offset) const noexcept;
};

}  // namespace kmpdfa::detail
