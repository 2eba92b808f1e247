#include "scan/set/filter.hpp"

#include <algorithm>
#include <utility>

namespace kmpdfa::detail {
namespace {

/// Merges `more` into `ends`, from the last offset down, with no branch on which list is next. The
/// result grows down from the end of the array. It never overwrites an unread item, since the array
/// has a place for each offset, and the items written so far have distinct, higher offsets.
void merge(PieceEnds& ends, const PieceEnds& more) noexcept {
    PieceEnd* const room_end = ends.items + max_segment_bytes;
    PieceEnd* merged = room_end;
    std::size_t own = ends.count;
    std::size_t other = more.count;
    while (own != 0 && other != 0) {
        const PieceEnd a = ends.items[own - 1];
        const PieceEnd b = more.items[other - 1];
        const bool takes_a = a.offset >= b.offset;
        const bool takes_b = b.offset >= a.offset;
        *--merged = {std::max(a.offset, b.offset),
                     static_cast<PieceLengths>(a.lengths * takes_a | b.lengths * takes_b)};
        own -= takes_a;
        other -= takes_b;
    }
    std::copy_n(more.items, other, ends.items);
    ends.count = own + other + static_cast<std::size_t>(room_end - merged);
    std::memmove(ends.items + own + other, merged,
                 static_cast<std::size_t>(room_end - merged) * sizeof(PieceEnd));
}

}  // namespace

SetFilter::SetFilter(const Pieces& pieces, NibbleSieves sieves)
    : is_for_vectors_(sieves != nullptr) {
    for (const TierShape& shape : choose_tiers(pieces, is_for_vectors_)) {
        add(Tier(pieces, shape, sieves));
    }
}

SetFilter::SetFilter(const Table& table, ReadyReader& in, NibbleSieves sieves)
    : is_for_vectors_(in.flag()) {
    for (std::size_t left = in.number(0, piece_lengths.size()); left > 0; --left) {
        add(Tier(in, sieves));
        require_valid(is_for_vectors_ || !tiers_.back().needs_vectors(), "a tier needs vectors");
    }
    if (is_for_vectors_ != (sieves != nullptr)) *this = SetFilter(Pieces(table), sieves);
}

void SetFilter::add(Tier tier) {
    cycles_a_block_ += static_cast<std::size_t>(tier.cycles_a_byte() * block_bytes);
    tiers_.push_back(std::move(tier));
}

void SetFilter::save(ReadyWriter& out) const {
    out.number(is_for_vectors_ ? 1 : 0);
    out.number(tiers_.size());
    for (const Tier& tier : tiers_) tier.save(out);
}

std::size_t SetFilter::sift(const WideReader& text, std::size_t origin, std::size_t size,
                            PieceEnds& ends) const noexcept {
    std::size_t suspects = 0;
    ends.count = 0;
    PieceEnds more;
    for (const Tier& tier : tiers_) {
        const bool is_first = ends.count == 0;
        suspects += tier.sift(text, origin, size, is_first ? ends : more);
        if (!is_first && more.count != 0) merge(ends, more);
    }
    return suspects;
}

}  // namespace kmpdfa::detail
