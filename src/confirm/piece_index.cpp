#include "confirm/piece_index.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace kmpdfa::detail {
namespace {

// A bucket with more literals than this is left to the table. By estimate, a walk of some dozens of
// bytes costs as much as this many comparisons.
constexpr std::size_t most_compared_literals = 8;

constexpr std::uint32_t distance_mask = (1U << 28) - 1;
static_assert(max_pattern_bytes <= distance_mask);

/// By pattern, the state whose prefix is that pattern. A later copy of a literal gets 0, and so do
/// all the patterns of a set with class patterns, whose states depend on more than the pattern.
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

/// Whether own_states could give `state` for a pattern of this length, which is at most the
/// longest.
bool can_report(const Table& table, State state, std::uint32_t length) noexcept {
    if (!table.has_states()) {
        return state - 1 < table.pattern_count && table.length(state - 1) == length;
    }
    if (!table.spells_text()) return state == 0;
    const std::span<const Level> levels = table.levels.by_depth;
    return levels[length].accepting <= state && state < levels[length + 1].accepting;
}

}  // namespace

PieceIndex::PieceIndex(const Table& table, std::uint8_t free_bits)
    : comparer_(table),
      free_bits_(in_every_byte(free_bits)),
      finds_in_order_(!table.has_class_patterns()),
      most_compared_(table.spells_text() ? most_compared_literals : SIZE_MAX) {}

PieceIndex::PieceIndex(const Table& table, const Pieces& pieces)
    : PieceIndex(table, pieces.free_bits()) {
    // A state reports all the copies of a literal, so only the first has an entry.
    const std::vector<State> states = own_states(table);
    const auto is_entered = [&](const Piece& piece) {
        return states[piece.pattern] != 0 || !table.spells_text();
    };
    const std::vector<Piece>& all = pieces.all();
    // With half as many again as pieces, a bucket seldom has an entry of another piece.
    const std::size_t bucket_count = all.size() + all.size() / 2 + 1;
    bucket_count_ = bucket_count;
    std::vector<Bucket> buckets(bucket_count + 1);

    // A counting sort. First each bucket learns where it ends, and then it is filled backwards.
    std::vector<std::uint32_t> bucket_of_piece(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (!is_entered(all[i])) continue;
        WideReader::Padding padding;
        const std::uint32_t hashed =
            hash({all[i].bytes, padding}, all[i].bytes.size(), bit_of_length(all[i].bytes.size()));
        bucket_of_piece[i] = static_cast<std::uint32_t>(bucket_of(hashed));
        buckets[bucket_of(hashed)].marks |= mark_of(hashed);
        ++buckets[bucket_of(hashed)].first;
    }
    for (std::size_t i = 1; i <= bucket_count; ++i) buckets[i].first += buckets[i - 1].first;

    std::vector<Entry> entries(buckets.back().first);
    std::vector<MaskedLoad> loads;
    Comparison comparison{};
    for (std::size_t i = 0; i < all.size(); ++i) {
        const Piece& piece = all[i];
        if (!is_entered(piece)) continue;
        if (i == 0 || piece.pattern != all[i - 1].pattern)
            comparison = prepare_comparison(table, piece.pattern, loads);
        entries[--buckets[bucket_of_piece[i]].first] = {
            comparison, states[piece.pattern], piece.distance & distance_mask,
            static_cast<std::uint32_t>(bit_of_length(piece.bytes.size())) % 16};
        max_distance_ = std::max<std::size_t>(max_distance_, piece.distance);
    }
    for (std::size_t i = 0; i < bucket_count; ++i) {
        if (buckets[i + 1].first - buckets[i].first < 2) continue;
        std::sort(entries.data() + buckets[i].first, entries.data() + buckets[i + 1].first,
                  [](const Entry& a, const Entry& b) {
                      if (a.pattern.length != b.pattern.length) {
                          return a.pattern.length > b.pattern.length;
                      }
                      return a.state < b.state;
                  });
    }
    std::vector<Entry> lacking;
    for (const std::uint32_t pattern : pieces.lacking()) {
        lacking.push_back({prepare_comparison(table, pattern, loads), states[pattern], 0, 0});
    }
    buckets_ = Array(std::move(buckets));
    entries_ = Array(std::move(entries));
    lacking_ = Array(std::move(lacking));
    comparer_.loads = Array(std::move(loads));
}

PieceIndex::PieceIndex(const Table& table, ReadyReader& in)
    : PieceIndex(table, static_cast<std::uint8_t>(in.number(0, UINT8_MAX))) {
    max_distance_ = in.number(0, table.has_class_patterns() ? table.longest - 1 : 0);
    buckets_ = in.array<Bucket>();
    entries_ = in.array<Entry>();
    lacking_ = in.array<Entry>();
    comparer_.loads = in.array<MaskedLoad>();
    require_valid(buckets_.size() > 1 && buckets_.size() - 1 < UINT32_MAX,
                  "its index has no buckets");
    bucket_count_ = buckets_.size() - 1;
    if (!in.is_trusted()) check(table);
}

void PieceIndex::save(ReadyWriter& out) const {
    out.number(free_bits_ & UINT8_MAX);
    out.number(max_distance_);
    out.array(buckets_);
    out.array(entries_);
    out.array(lacking_);
    out.array(comparer_.loads);
}

/// An entry in the wrong bucket only loses matches. What must hold is that each comparison stays in
/// bounds, that a hit's state is as deep as its occurrence is long, and that the occurrences of
/// literals are found in the order of their ends.
void PieceIndex::check(const Table& table) const {
    for (std::size_t i = 0; i < bucket_count_; ++i) {
        // A bucket that has a mark must have an entry.
        require_valid(std::uint64_t{buckets_[i].first} + (buckets_[i].marks != 0 ? 1 : 0) <=
                          buckets_[i + 1].first,
                      "its buckets are out of order");
    }
    require_valid(buckets_.back().first == entries_.size(), "its buckets do not add up");
    require_valid(lacking_.empty() || !finds_in_order_, "a literal has no piece");

    const ComparisonCheck comparisons(table, comparer_.loads);
    for (const Array<Entry>& entries : {entries_, lacking_}) {
        for (const Entry& entry : entries) {
            require_valid(comparisons.passes(entry.pattern) && entry.distance <= max_distance_,
                          "a comparison is out of range");
            require_valid(can_report(table, entry.state, entry.pattern.length),
                          "a comparison has the wrong state");
        }
    }
}

}  // namespace kmpdfa::detail
