// From the bytes at a candidate to the few patterns that have them as a piece.
//
// It is a hash table whose entries are sorted by bucket. A bucket also has a *mark* for each of its
// pieces: one bit of 32, chosen by more bits of the hash. So one load rules out nearly all the
// bytes that are no piece.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "confirm/comparer.hpp"
#include "scan/gram_hash.hpp"
#include "scan/set/pieces.hpp"
#include "store/ready.hpp"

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
    PieceIndex(const Table& table, ReadyReader& in);

    void save(ReadyWriter& out) const;

    const Comparer& comparer() const noexcept { return comparer_; }

    /// The patterns that have no piece, and so must be compared at every offset.
    std::span<const Entry> lacking() const noexcept { return lacking_; }

    std::size_t max_distance() const noexcept { return max_distance_; }

    /// Whether look-ups in their order find occurrences in the order of Overlap::yes, and each
    /// once.
    bool finds_in_order() const noexcept { return finds_in_order_; }

    /// Where a bucket has more entries than this, it is quicker to ask the table.
    std::size_t most_compared() const noexcept { return most_compared_; }

    /// The hash of the bytes before `end`, as many as `length_bit` of PieceLengths stands for.
    std::uint32_t hash(const WideReader& text, std::size_t end,
                       std::size_t length_bit) const noexcept {
        const Recipe& recipe = recipes[length_bit];
        const std::size_t begin = end - recipe.length;
        std::uint64_t mixed = (text[begin] | free_bits_) * recipe.of_first;
        for (std::size_t at = begin + load_bytes; at + load_bytes < end; at += load_bytes) {
            mixed = (std::rotl(mixed, 32) + (text[at] | free_bits_)) * first_multiplier;
        }
        mixed += (text[begin + recipe.last_load] | free_bits_) * recipe.of_last;
        return static_cast<std::uint32_t>(mixed >> 32) + recipe.length;
    }

    void prefetch_bucket(std::uint32_t hash) const noexcept {
        prefetch(&buckets_[bucket_of(hash)]);
    }

    /// False only if no piece has this hash.
    bool may_hold(std::uint32_t hash) const noexcept {
        return (buckets_[bucket_of(hash)].marks & mark_of(hash)) != 0;
    }

    /// Those of the hash's bucket, which may have other pieces too.
    std::span<const Entry> entries(std::uint32_t hash) const noexcept {
        const Bucket* const bucket = &buckets_[bucket_of(hash)];
        return {entries_.data() + bucket[0].first, entries_.data() + bucket[1].first};
    }

private:
    struct Bucket {
        std::uint32_t first;  ///< Its entries run up to the next bucket's first.
        std::uint32_t marks;
    };

    /// How a piece of some length is hashed, so that those of up to 16 bytes take no branch.
    struct Recipe {
        std::uint64_t of_first;  ///< The multipliers of its first load and its last.
        std::uint64_t of_last;
        std::uint32_t length;
        std::uint32_t last_load;
    };

    static constexpr auto recipes = [] {
        std::array<Recipe, piece_lengths.size()> all{};
        for (std::size_t bit = 0; bit < all.size(); ++bit) {
            const auto length = static_cast<std::uint32_t>(length_of_bit(bit));
            const std::uint32_t last = length - std::min<std::uint32_t>(length, load_bytes);
            all[bit] = {multiplier_for(length), last != 0 ? second_multiplier : 0, length, last};
        }
        return all;
    }();

    /// Sets all but the arrays and their measures.
    PieceIndex(const Table& table, std::uint8_t free_bits);

    void check(const Table& table) const;

    std::size_t bucket_of(std::uint32_t hash) const noexcept {
        return static_cast<std::size_t>(hash * bucket_count_ >> 32);
    }

    static std::uint32_t mark_of(std::uint32_t hash) noexcept {
        return std::uint32_t{1} << hash % 32;
    }

    Comparer comparer_;
    std::uint64_t free_bits_;
    std::uint64_t bucket_count_ = 0;
    std::size_t max_distance_ = 0;
    bool finds_in_order_;
    std::size_t most_compared_;
    Array<Bucket> buckets_;
    Array<Entry> entries_;
    Array<Entry> lacking_;
};

}  // namespace kmpdfa::detail
