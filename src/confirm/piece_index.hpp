// From the bytes at a candidate to the few patterns that have them as a piece.
//
// It is a hash table whose entries are sorted by bucket. A bucket also has a *mark* for each of its
// pieces: one bit of 32, chosen by more bits of the hash. So one load rules out nearly all the
// bytes that are no piece.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "confirm/comparer.hpp"
#include "scan/gram_hash.hpp"
#include "scan/set/pieces.hpp"

namespace kmpdfa::detail {

class PieceIndex {
public:
    /// A pattern that has some piece. A bucket has its longest patterns first.
    struct Entry {
        Comparison pattern;
        State state;                   ///< For a hit of this pattern; 0 if only a walk can tell.
        std::uint32_t distance : 28;   ///< As in Piece.
        std::uint32_t length_bit : 4;  ///< The piece's, in PieceLengths.
    };

    /// The table outlives this object.
    PieceIndex(const Table& table, const Pieces& pieces);

    const Comparer& comparer() const noexcept { return comparer_; }

    /// The patterns that have no piece, and so must be compared at every offset.
    std::span<const Entry> lacking() const noexcept { return lacking_; }

    std::size_t max_distance() const noexcept { return max_distance_; }

    /// Whether look-ups in their order find occurrences in the order of Overlap::yes, and each
    /// once.
    bool finds_in_order() const noexcept { return finds_in_order_; }

    /// Where a bucket has more entries than this, it is quicker to ask the table.
    std::size_t most_compared() const noexcept { return most_compared_; }

    /// The hash of the `length` bytes from `begin`. It branches only for more than 16.
    std::uint64_t hash(const WideReader& text, std::size_t begin,
                       std::size_t length) const noexcept {
        const std::size_t loaded = std::min(length, load_bytes);
        const std::size_t last = length - loaded;
        const auto bytes_at = [&](std::size_t at) {
            return (text[begin + at] | free_bits_) << 8 * (load_bytes - loaded);
        };
        std::uint64_t mixed = (bytes_at(0) + length) * first_multiplier;
        for (std::size_t at = load_bytes; at < last; at += load_bytes) {
            mixed = (std::rotl(mixed, 32) + bytes_at(at)) * first_multiplier;
        }
        return (std::rotl(mixed, 32) + bytes_at(last)) * second_multiplier;
    }

    std::uint32_t bucket_of(std::uint64_t hash) const noexcept {
        return static_cast<std::uint32_t>(hash >> 32 >> bucket_shift_);
    }

    /// False only if no piece has this hash.
    bool may_hold(std::uint64_t hash) const noexcept {
        return (buckets_[bucket_of(hash)].marks & mark_of(hash)) != 0;
    }

    std::span<const Entry> entries(std::uint32_t bucket) const noexcept {
        return {entries_.data() + buckets_[bucket].first,
                entries_.data() + buckets_[bucket + 1].first};
    }

private:
    struct Bucket {
        std::uint32_t first;  ///< Its entries run up to the next bucket's first.
        std::uint32_t marks;
    };

    static std::uint32_t mark_of(std::uint64_t hash) noexcept {
        return std::uint32_t{1} << (hash >> 32) % 32;
    }

    Comparer comparer_;
    std::uint64_t free_bits_;
    unsigned bucket_shift_;
    std::size_t max_distance_ = 0;
    bool finds_in_order_;
    std::size_t most_compared_;
    std::vector<Bucket> buckets_;
    std::vector<Entry> entries_;
    std::vector<Entry> lacking_;
};

}  // namespace kmpdfa::detail
