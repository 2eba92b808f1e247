#include "confirm/confirmer.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "builder/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

// What the account is charged, in cycles. They are estimates, which decide when the table takes
// over in the benchmark's `set-hostile` workloads.
constexpr std::size_t look_up_cycles = 8;
constexpr std::size_t compare_cycles = 16;
constexpr std::size_t bytes_compared_a_cycle = 4;

/// By a number of bytes, the lengths of the pieces that fit in so many.
constexpr auto fitting_lengths = [] {
    std::array<PieceLengths, max_piece_bytes + 1> fitting{};
    for (std::size_t bytes = 1; bytes < fitting.size(); ++bytes) {
        fitting[bytes] = static_cast<PieceLengths>(UINT16_MAX << bit_of_length(bytes));
    }
    return fitting;
}();

}  // namespace

bool Confirmer::confirm(std::size_t origin, std::span<const PieceEnd> group, std::size_t until,
                        std::size_t max_cycles) noexcept {
    if (!group.empty()) {
        LookUp room[max_group * piece_lengths.size()];
        const std::span<LookUp> look_ups = look_up(origin, group, room);
        cycles_ += look_up_cycles * look_ups.size();
        if (!compare_buckets(origin, keep_known(look_ups), max_cycles)) return false;
    }
    if (!index_.lacking().empty() && !compare_lacking(until, max_cycles)) return false;
    if (!index_.finds_in_order()) sort_pending();
    return true;
}

inline std::span<Confirmer::LookUp> Confirmer::look_up(std::size_t origin,
                                                       std::span<const PieceEnd> group,
                                                       LookUp* room) const noexcept {
    const WideReader text = text_;
    LookUp* next = room;
    for (const PieceEnd& candidate : group) {
        const std::size_t end = origin + candidate.offset;
        unsigned lengths = candidate.lengths & fitting_lengths[std::min(end, max_piece_bytes)];
        for (; lengths != 0; lengths &= lengths - 1) {
            const auto bit = static_cast<std::uint16_t>(std::countr_zero(lengths));
            const std::uint32_t hash = index_.hash(text, end, bit);
            index_.prefetch_bucket(hash);
            *next++ = {candidate.offset, bit, hash};
        }
    }
    return {room, next};
}

inline std::span<Confirmer::LookUp> Confirmer::keep_known(
    std::span<LookUp> look_ups) const noexcept {
    std::size_t kept = 0;
    for (const LookUp& look_up : look_ups) {
        const std::uint32_t hash = look_up.hash;
        prefetch(index_.entries(hash).data());
        look_ups[kept] = look_up;
        kept += index_.may_hold(hash) ? 1U : 0U;
    }
    return look_ups.first(kept);
}

inline bool Confirmer::compare_buckets(std::size_t origin, std::span<const LookUp> look_ups,
                                       std::size_t max_cycles) noexcept {
    for (const LookUp& look_up : look_ups) {
        const std::span<const PieceIndex::Entry> entries = index_.entries(look_up.hash);
        index_.comparer().prefetch_pattern(entries.front().pattern);
        index_.comparer().prefetch_pattern(entries.back().pattern);
    }
    for (const LookUp& look_up : look_ups) {
        const std::size_t piece_end = origin + look_up.offset;
        const std::span<const PieceIndex::Entry> entries = index_.entries(look_up.hash);
        if (entries.size() > index_.most_compared()) [[unlikely]] {
            // The state 0 has the table walked, in place of all these comparisons.
            add({piece_end, 0, 0}, piece_end > after_.end);
            continue;
        }
        for (const PieceIndex::Entry& entry : entries) {
            if (entry.length_bit != look_up.length_bit) continue;
            if (cycles_ > max_cycles) return false;
            compare(entry, piece_end + entry.distance);
        }
    }
    return true;
}

bool Confirmer::compare_lacking(std::size_t until, std::size_t max_cycles) noexcept {
    for (; next_end_ <= std::min(until, horizon_); ++next_end_) {
        for (const PieceIndex::Entry& entry : index_.lacking()) {
            if (cycles_ > max_cycles) return false;
            compare(entry, next_end_);
        }
    }
    return true;
}

inline void Confirmer::compare(const PieceIndex::Entry& entry, std::size_t end) noexcept {
    const std::uint32_t length = entry.pattern.length;
    cycles_ += compare_cycles + length / bytes_compared_a_cycle;
    const Occurrence occurrence{end, length, entry.state};
    if (!(after_ < occurrence) || end > std::min(size_, horizon_) || end < length) return;
    add(occurrence, index_.comparer().matches(text_, end - length, entry.pattern));
}

inline void Confirmer::add(Occurrence occurrence, bool is_kept) noexcept {
    pending_[count_] = occurrence;
    count_ += is_kept ? 1 : 0;
    if (count_ == max_pending) [[unlikely]]
        make_room();
}

[[gnu::noinline]] void Confirmer::make_room() noexcept {
    if (!index_.finds_in_order()) sort_pending();
    if (count_ <= max_pending / 2) return;
    count_ = max_pending / 2;
    horizon_ = std::min(horizon_, pending_[count_].end);
}

/// Two spellings of a pattern may share a bucket, and both then find the same occurrence.
void Confirmer::sort_pending() noexcept {
    if (count_ < 2) return;
    std::sort(pending_, pending_ + count_);
    count_ = static_cast<std::size_t>(std::unique(pending_, pending_ + count_) - pending_);
}

}  // namespace kmpdfa::detail
