#include "scan/set/tier.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

namespace kmpdfa::detail {
namespace {

// An entry of `tails_` can be rotated by each of its bits.
constexpr std::size_t rotations = piece_lengths.size();

TierShape read_shape(ReadyReader& in) {
    TierShape shape{};
    shape.tail = in.number(1, max_piece_bytes);
    shape.gram = in.number(1, shape.tail);
    shape.stride = in.number(0, shape.tail);
    shape.gram_slots = in.number(shape.stride != 0 ? 2 : 0);
    shape.tail_slots = in.number(rotations);
    require_valid(std::has_single_bit(shape.tail_slots) &&
                      (shape.stride == 0 || std::has_single_bit(shape.gram_slots)),
                  "a hash table's size is no power of two");
    return shape;
}

}  // namespace

Tier::Tier(const Pieces& pieces, const TierShape& shape, NibbleSieves sieves)
    : shape_(shape),
      free_bits_(pieces.free_bits()),
      tail_hash_(shape.tail, shape.tail_slots, free_bits_) {
    std::vector<PieceLengths> lengths_by_hash(tail_hash_.slots() / rotations);
    std::vector<std::string_view> tails;
    std::uint8_t padded[max_piece_bytes + load_bytes] = {};  // a hash reads at least eight bytes
    for (const Piece& piece : pieces.all()) {
        if (piece.bytes.size() < shape.tail || piece.bytes.size() >= shape.next_tail) continue;
        tails.push_back(piece.bytes.substr(piece.bytes.size() - shape.tail));
        std::ranges::copy(tails.back(), padded);
        const auto length = static_cast<PieceLengths>(1U << bit_of_length(piece.bytes.size()));
        const std::size_t hash = tail_hash_(padded);
        lengths_by_hash[hash / rotations] |= std::rotl(length, static_cast<int>(hash % rotations));
        lengths_ |= length;
    }
    tails_ = Array(std::move(lengths_by_hash));
    if (shape.stride != 0) {
        strides_.emplace(tails, shape, free_bits_);
    } else {
        nibbles_ = Nibbles(tails, shape, free_bits_);
        sieve_by_nibbles_ = sieves(shape.gram);
    }
}

Tier::Tier(ReadyReader& in, NibbleSieves sieves)
    : shape_(read_shape(in)),
      free_bits_(static_cast<std::uint8_t>(in.number(0, UINT8_MAX))),
      lengths_(static_cast<PieceLengths>(in.number(0, UINT16_MAX))),
      tail_hash_(shape_.tail, shape_.tail_slots, free_bits_),
      tails_(in.array<PieceLengths>()) {
    require_valid(tails_.size() == tail_hash_.slots() / rotations, "an array has the wrong size");
    if (shape_.stride != 0) {
        strides_.emplace(in, shape_, free_bits_);
    } else {
        nibbles_ = Nibbles(in, shape_);
        if (sieves != nullptr) sieve_by_nibbles_ = sieves(shape_.gram);
    }
}

void Tier::save(ReadyWriter& out) const {
    for (const std::size_t number :
         {shape_.tail, shape_.gram, shape_.stride, shape_.gram_slots, shape_.tail_slots}) {
        out.number(number);
    }
    out.number(free_bits_);
    out.number(lengths_);
    out.array(tails_);
    strides_ ? strides_->save(out) : nibbles_.save(out);
}

std::size_t Tier::sift(const WideReader& text, std::size_t origin, std::size_t size,
                       PieceEnds& ends) const noexcept {
    ends.count = 0;
    if (origin + size < shape_.tail) return 0;

    // The first test counts in the places where a tail may start.
    const std::size_t first_end = std::max(origin + 1, shape_.tail);
    const std::size_t first_start = first_end - shape_.tail;
    const std::size_t start_count = origin + size + 1 - first_end;
    Candidates blocks[max_segment_bytes / (block_bytes - Strides::lengths.back()) + 2];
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
