#include "scan/set/tier.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

namespace kmpdfa::detail {
namespace {

constexpr std::size_t rotations = piece_lengths.size();

/// The bits in the table of tails. A false candidate costs a look-up, so there are 256 for each
/// piece while they fit a core's second cache, and never fewer than 32.
std::size_t tail_bits(std::size_t count) {
    return std::bit_ceil(
        std::max(std::clamp<std::size_t>(256 * count, 1 << 15, 1 << 21), 32 * count));
}

/// Writes the block's offsets, a few at a time whether they are there or not, so that most blocks
/// take the same branches.
PieceEnd* list_starts(Candidates block, PieceEnd* next) {
    constexpr Bits last_start = Bits{1} << (block_bytes - 1);
    do {
        for (std::size_t i = 0; i < PieceEnds::slack; ++i) {
            next->offset =
                static_cast<std::uint16_t>(block.base + first_bit(block.starts | last_start));
            next += block.starts != 0;
            block.starts &= block.starts - 1;
        }
    } while (block.starts != 0);
    return next;
}

}  // namespace

Tier::Tier(const Pieces& pieces, const TierShape& shape, NibbleSieve nibble_sieve)
    : tail_bytes_(shape.tail),
      sieve_by_nibbles_(nibble_sieve),
      tail_hash_(shape.tail, tail_bits(shape.piece_count), pieces.free_bits()),
      tails_(tail_hash_.slots() / rotations) {
    if (shape.stride != 0) {
        strides_.emplace(shape.gram, shape.stride, shape.piece_count, pieces.free_bits());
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
    if (!strides_) nibbles_ = Nibbles(nibble_tails, shape.gram, pieces.free_bits());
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

    PieceEnd* next = ends.items;
    for (const Candidates block : std::span(blocks, block_count)) next = list_starts(block, next);
    const std::span<const PieceEnd> suspects(ends.items, next);

    ends.count = tail_hash_.with_function(
        [&, text, tails = tails_.data(), all = lengths_, to_end = first_end - origin](auto hash) {
            std::size_t kept = 0;
            for (const PieceEnd& suspect : suspects) {
                const std::size_t start = suspect.offset;
                const std::size_t bit = hash(text, first_start + start);
                const PieceLengths lengths =
                    std::rotr(tails[bit / rotations], static_cast<int>(bit % rotations)) & all;
                ends.items[kept] = {static_cast<std::uint16_t>(start + to_end), lengths};
                kept += lengths != 0;
            }
            return kept;
        });
    return suspects.size();
}

}  // namespace kmpdfa::detail
