#include "confirm/piece_index.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace kmpdfa::detail {
namespace {

// A walk of some dozens of bytes costs about as much as this many comparisons.
constexpr std::size_t most_compared_literals = 8;

constexpr std::uint32_t distance_mask = (1U << 28) - 1;
static_assert(max_pattern_bytes <= distance_mask);

/// By pattern, the state whose prefix is that pattern. A later copy of a literal gets 0, and so do
/// all the patterns of a set with classes, whose states depend on more than the pattern.
/// For Layout::pieces, see Table::has_states.
std::vector<State> own_states(const Table& table) {
    std::vector<State> states(table.pattern_count);
    if (!table.has_states()) std::iota(states.begin(), states.end(), State{1});
    if (!table.spells_text()) return states;
    const std::span<const Level> levels = table.levels.by_depth;
    for (std::uint32_t depth = table.shortest; depth <= table.longest; ++depth) {
        for (State state = levels[depth].accepting; state < levels[depth + 1].accepting; ++state) {
            const std::uint32_t pattern = table.pattern_at(state);
            if (table.length(pattern) == depth) states[pattern] = state;
        }
    }
    return states;
}

}  // namespace

PieceIndex::PieceIndex(const Table& table, const Pieces& pieces)
    : comparer_(table),
      free_bits_(in_every_byte(pieces.free_bits())),
      finds_in_order_(!table.has_classes()),
      most_compared_(table.spells_text() ? most_compared_literals : SIZE_MAX) {
    // A state reports all the copies of a literal, so only the first has an entry.
    const std::vector<State> states = own_states(table);
    const auto is_entered = [&](const Piece& piece) {
        return states[piece.pattern] != 0 || !table.spells_text();
    };
    const std::vector<Piece>& all = pieces.all();
    // With half as many again as pieces, a bucket seldom has an entry of another piece.
    const std::size_t bucket_count = all.size() + all.size() / 2 + 1;
    bucket_count_ = bucket_count;
    buckets_.resize(bucket_count + 1);

    // A counting sort. First each bucket learns where it ends, and then it is filled backwards.
    std::vector<std::uint32_t> bucket_of_piece(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (!is_entered(all[i])) continue;
        WideReader::Padding padding;
        const std::uint32_t hashed =
            hash({all[i].bytes, padding}, all[i].bytes.size(), bit_of_length(all[i].bytes.size()));
        bucket_of_piece[i] = static_cast<std::uint32_t>(bucket_of(hashed));
        buckets_[bucket_of(hashed)].marks |= mark_of(hashed);
        ++buckets_[bucket_of(hashed)].first;
    }
    for (std::size_t i = 1; i <= bucket_count; ++i) buckets_[i].first += buckets_[i - 1].first;

    entries_.resize(buckets_.back().first);
    Comparison comparison{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        const Piece& piece = all[i];
        if (!is_entered(piece)) continue;
        if (i == 0 || piece.pattern != all[i - 1].pattern)
            comparison = comparer_.add(piece.pattern);
        entries_[--buckets_[bucket_of_piece[i]].first] = {
            comparison, states[piece.pattern], piece.distance & distance_mask,
            static_cast<std::uint32_t>(bit_of_length(piece.bytes.size())) % 16};
        max_distance_ = std::max<std::size_t>(max_distance_, piece.distance);
    }
    for (std::size_t i = 0; i < bucket_count; ++i) {
        if (buckets_[i + 1].first - buckets_[i].first < 2) continue;
        std::sort(entries_.data() + buckets_[i].first, entries_.data() + buckets_[i + 1].first,
                  [](const Entry& a, const Entry& b) {
                      if (a.pattern.length != b.pattern.length) {
                          return a.pattern.length > b.pattern.length;
                      }
                      return a.state < b.state;
                  });
    }
    for (const std::uint32_t pattern : pieces.lacking()) {
        lacking_.push_back({comparer_.add(pattern), states[pattern], 0, 0});
    }
}

}  // namespace kmpdfa::detail
