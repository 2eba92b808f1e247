#include "confirm/confirmer.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "build/prefetch.hpp"

namespace kmpdfa::detail {
namespace {

// What the account is charged, in cycles.
constexpr std::size_t look_up_cycles = 8;
constexpr std::size_t compare_cycles = 16;
constexpr std::size_t bytes_compared_a_cycle = 4;

// Look-ups are written this many at a time, whether they are there or not, so that most candidates
// take the same branches.
constexpr std::size_t look_ups_at_once = 3;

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
    LookUp room[max_group * piece_lengths.size() + look_ups_at_once];
    const std::span<LookUp> look_ups = list_look_ups(origin, group, room);
    cycles_ += look_up_cycles * look_ups.size();
    if (!compare_buckets(origin, keep_known(origin, look_ups), max_cycles)) return false;
    if (!index_.lacking().empty() && !compare_lacking(until, max_cycles)) return false;
    if (!index_.finds_in_order()) sort_pending();
    return true;
}

inline std::span<Confirmer::LookUp> Confirmer::list_look_ups(std::size_t origin,
                                                             std::span<const PieceEnd> group,
                                                             LookUp* room) const noexcept {
    constexpr unsigned last_bit = 1U << (piece_lengths.size() - 1);
    LookUp* next = room;
    for (const auto [offset, all] : group) {
        unsigned lengths = all & fitting_lengths[std::min(origin + offset, max_piece_bytes)];
        do {
            for (std::size_t i = 0; i < look_ups_at_once; ++i) {
                next->offset = offset;
                next->length_bit = static_cast<std::uint16_t>(std::countr_zero(lengths | last_bit));
                next += lengths != 0;
                lengths &= lengths - 1;
            }
        } while (lengths != 0);
    }
    return {room, next};
}

inline std::span<Confirmer::LookUp> Confirmer::keep_known(
    std::size_t origin, std::span<LookUp> look_ups) const noexcept {
    std::size_t kept = 0;
    for (const LookUp& look_up : look_ups) {
        const std::uint16_t offset = look_up.offset;
        const std::uint16_t bit = look_up.length_bit;
        const std::size_t length = length_of_bit(bit);
        const std::uint64_t hash = index_.hash(text_, origin + offset - length, length);
        look_ups[kept] = {offset, bit, index_.bucket_of(hash)};
        kept += index_.may_hold(hash) ? 1U : 0U;
    }
    return look_ups.first(kept);
}

inline bool Confirmer::compare_buckets(std::size_t origin, std::span<const LookUp> look_ups,
                                       std::size_t max_cycles) noexcept {
    for (const LookUp& look_up : look_ups) prefetch(index_.entries(look_up.bucket).data());
    for (const LookUp& look_up : look_ups) {
        index_.comparer().prefetch_pattern(index_.entries(look_up.bucket).data()->pattern);
    }
    for (const LookUp& look_up : look_ups) {
        const std::size_t piece_end = origin + look_up.offset;
        const std::span<const PieceIndex::Entry> entries = index_.entries(look_up.bucket);
        if (entries.size() > index_.most_compared()) [[unlikely]] {
            add({piece_end, 0, 0}, piece_end > from_);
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
    for (; compared_until_ < std::min(until, horizon_); ++compared_until_) {
        for (const PieceIndex::Entry& entry : index_.lacking()) {
            if (cycles_ > max_cycles) return false;
            compare(entry, compared_until_ + 1);
        }
    }
    return true;
}

inline void Confirmer::compare(const PieceIndex::Entry& entry, std::size_t end) noexcept {
    const std::uint32_t length = entry.pattern.length;
    cycles_ += compare_cycles + length / bytes_compared_a_cycle;
    if (end <= from_ || end > size_ || end < length) return;
    add({end, length, entry.state}, index_.comparer().matches(text_, end - length, entry.pattern));
}

inline void Confirmer::add(Occurrence occurrence, bool is_kept) noexcept {
    pending_[count_] = occurrence;
    count_ += is_kept ? 1 : 0;
    if (count_ < max_pending) [[likely]]
        return;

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
