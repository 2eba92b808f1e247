// What a set's filter knows of its patterns. A *piece* is a string of fixed bytes that stands in a
// pattern, at a known distance from the pattern's end. Every occurrence of a pattern holds one of
// that pattern's pieces, so a search for the pieces misses none.
//
// A literal's piece is its own last bytes. A class pattern's is the run that should cost a search
// least (see best_run.hpp), and if that run has choices, there is a piece for each way to spell it:
//
//     pattern                       pieces                    distance
//     ushers                        ushers                    0
//     48 8B 05 ?? ?? ?? ?? 85 C0    48 8B 05                  6
//     (E8|E9) 4? ?? ??              E8 40, E8 41, ... E9 4F   2
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "builder/table.hpp"

namespace kmpdfa::detail {

/// The lengths that a piece may have. There are 16, so that any set of them fits in PieceLengths. A
/// longer piece would rule out little more text.
inline constexpr std::array<std::uint8_t, 16> piece_lengths{1, 2,  3,  4,  5,  6,  7,  8,
                                                            9, 10, 11, 12, 16, 20, 24, 32};
inline constexpr std::size_t max_piece_bytes = piece_lengths.back();

/// A set of lengths, with one bit for each. The longest has the lowest bit.
using PieceLengths = std::uint16_t;

/// The length that a bit of PieceLengths stands for.
constexpr std::size_t length_of_bit(std::size_t bit) noexcept {
    return piece_lengths[piece_lengths.size() - 1 - bit];
}

/// The bit of the longest piece that fits in `bytes`, which is not 0.
constexpr std::size_t bit_of_length(std::size_t bytes) noexcept {
    return static_cast<std::size_t>(piece_lengths.end() -
                                    std::ranges::upper_bound(piece_lengths, bytes));
}

struct Piece {
    std::string_view bytes;
    std::uint32_t pattern;
    std::uint32_t distance;  ///< The bytes of the pattern that follow the piece.
};

class Pieces {
public:
    /// The table outlives this object.
    explicit Pieces(const Table& table);

    Pieces(const Pieces&) = delete;
    Pieces& operator=(const Pieces&) = delete;

    /// In the order of their patterns.
    const std::vector<Piece>& all() const noexcept { return all_; }

    /// The patterns that have no piece, as each of their bytes allows too many values.
    const std::vector<std::uint32_t>& lacking() const noexcept { return lacking_; }

    /// The bits that do not count in any byte of a piece, such as the one that tells a letter's
    /// case. Leaving them out gives a word one spelling, where it would have thousands.
    std::uint8_t free_bits() const noexcept { return free_bits_; }

private:
    std::uint8_t free_bits_;
    std::string spelled_;  ///< The bytes of the class patterns' pieces.
    std::vector<Piece> all_;
    std::vector<std::uint32_t> lacking_;
};

}  // namespace kmpdfa::detail
