// The two tests of one tier of a set's pieces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "scan/gram_hash.hpp"
#include "scan/set/nibbles.hpp"
#include "scan/set/piece_ends.hpp"
#include "scan/set/strides.hpp"
#include "scan/set/tier_shapes.hpp"

namespace kmpdfa::detail {

class Tier {
public:
    /// `sieves` may be null unless the shape has nibbles.
    Tier(const Pieces& pieces, const TierShape& shape, NibbleSieves sieves);

    /// If the tier has nibbles and `sieves` is null, it is read but cannot be used.
    Tier(ReadyReader& in, NibbleSieves sieves);

    void save(ReadyWriter& out) const;

    bool needs_vectors() const noexcept { return shape_.stride == 0; }

    /// About what the first test costs for a byte of any text. Nibbles cost too little to count.
    double cycles_a_byte() const noexcept {
        return shape_.stride == 0 ? 0 : gram_cost / static_cast<double>(shape_.stride);
    }

    /// Lists the candidates that end after `origin`, and at most `size` bytes after it. Returns the
    /// number of suspects.
    std::size_t sift(const WideReader& text, std::size_t origin, std::size_t size,
                     PieceEnds& ends) const noexcept;

private:
    TierShape shape_;
    std::uint8_t free_bits_;
    PieceLengths lengths_ = 0;  ///< Of all the tier's pieces.

    std::optional<Strides> strides_;
    Nibbles nibbles_;  ///< Where there are no strides.
    NibbleSieve sieve_by_nibbles_ = nullptr;

    /// By a tail's hash, the lengths of the pieces that have that tail. The hash's last four bits
    /// rotate them, so that a tier with few lengths still uses every bit of the table.
    GramHash tail_hash_;
    Array<PieceLengths> tails_;
};

}  // namespace kmpdfa::detail
