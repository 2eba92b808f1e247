#include "scan/set/tier.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

namespace kmpdfa::detail {
namespace {

// An entry of `tails_` can be rotated by each of its bits.
constexpr std::size_t rotations = piece_lengths.size();

}  // namespace

Tier::Tier(const Pieces& pieces, const TierShape& shape, NibbleSieves sieves)
    : tail_bytes_(shape.tail),
      tail_hash_(shape.tail, shape.tail_slots, pieces.free_bits()),
      tails_(tail_hash_.slots() / rotations) {
    if (shape.stride != 0) {
        strides_.emplace(shape.gram, shape.stride, shape.gram_slots, pieces.free_bits());
    }
    std::vector<std::string_view> nibble_tails;
    std::uint8_t padded[max_piece_bytes + load_bytes] = {};
    for (const Piece& piece : pieces.all()) {
        if (piece.bytes.size() < shape.tail || piece.bytes.size() >= shape.next_tail) continue;
        const std::string_view tail = piece.bytes.substr(piece.bytes.size() - shape.tail);
        std::ranges::copy(tail, padded);
        const auto length = static_cast<PieceLengths>(1U << bit_of_length(piece.bytes.size()));
        const std::size_t hash = tail_hash_(padded);
        tails_[hash / rotations] |= std::rotl(length, static_cast<int>(hash % rotations));
        lengths_ |= length;
        if (strides_) {
            strides_->add(padded);
        } else {
            nibble_tails.push_back(tail);
        }
    }
    if (strides_) return;
    nibbles_ = Nibbles(nibble_tails, shape.gram, pieces.free_bits());
    sieve_by_nibbles_ = sieves(shape.gram);
}

std::size_t Tier::sift(const WideReader& text, std::size_t origin, std::size_t size,
                       PieceEnds& ends) const noexcept {
    ends.count = 0;
    if (origin + size < tail_bytes_) return 0;

    // The first test counts in the places where a tail may start.
    const std::size_t first_end = std::max(origin + 1, tail_bytes_);
    const std::size_t first_start = first_end - tail_bytes_;
    const std::size_t start_count = origin + size + 1 - first_end;
    Candidates blocks[max_span / (block_bytes - Strides::lengths.back()) + 2];
    const std::size_t block_count =
        strides_ ? strides_->sieve(text, first_start, start_count, blocks)
                 : sieve_by_nibbles_(nibbles_, text.data() + first_start, start_count, blocks);
    if (block_count == 0) return 0;

    return tail_hash_.with_function(
        [&, reader = text, tails = tails_.data(), all = lengths_](auto hash) {
            std::size_t suspects = 0;
            PieceEnd* next = ends.items;
            for (auto [base, starts] : std::span(blocks, block_count)) {
                for (; starts != 0; starts &= starts - 1, ++suspects) {
                    const std::size_t start = base + first_bit(starts);
                    const std::size_t bit = hash(reader, first_start + start);
                    next->offset = static_cast<std::uint16_t>(first_end - origin + start);
                    next->lengths =
                        std::rotr(tails[bit / rotations], static_cast<int>(bit % rotations)) & all;
                    next += next->lengths != 0;
                }
            }
            ends.count = static_cast<std::size_t>(next - ends.items);
            return suspects;
        });
}

}  // namespace kmpdfa::detail
