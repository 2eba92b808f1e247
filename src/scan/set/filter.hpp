// The filter of a set, of any size. It finds the *candidates*: the offsets at which a piece of a
// pattern may end (see pieces.hpp), each with the lengths that such a piece may have. It may list
// an offset or a length where no piece ends, but it never leaves out one where a piece does.
//
// Each tier of pieces (see tier_shapes.hpp) puts a segment of text through two tests:
//
// 1. Strides, or for a few short pieces nibbles, rule out most offsets in a few instructions.
// 2. At each offset that is still a *suspect*, the hash of the bytes before it gives the lengths.
//
// Neither test branches on the text, and neither reads outside it, however short it is.
#pragma once

#include <cstddef>
#include <vector>

#include "scan/set/tier.hpp"

namespace kmpdfa::detail {

class SetFilter {
public:
    /// `sieves` is null without vector instructions.
    SetFilter(const Pieces& pieces, NibbleSieves sieves);

    /// The tiers are chosen anew from the table's pieces if the CPU that saved them had vector
    /// instructions and this one has none, or the other way round.
    SetFilter(const Table& table, ReadyReader& in, NibbleSieves sieves);

    void save(ReadyWriter& out) const;

    /// Lists the candidates that end after `origin`, and at most `size` bytes after it, where
    /// `size` is from 1 to max_segment_bytes. Returns the number of suspects.
    std::size_t sift(const WideReader& text, std::size_t origin, std::size_t size,
                     PieceEnds& ends) const noexcept;

    /// About what the first tests cost on so many bytes, even where they leave no suspect.
    std::size_t cycles_for(std::size_t bytes) const noexcept {
        return cycles_a_block_ * bytes / block_bytes;
    }

private:
    void add(Tier tier);

    std::vector<Tier> tiers_;
    std::size_t cycles_a_block_ = 0;
    bool is_for_vectors_;
};

}  // namespace kmpdfa::detail
