// From a filter's candidates to occurrences, by comparing.
//
// A walk of a large table waits on memory once a byte. Comparing takes a group of candidates
// through a few passes instead. Each pass asks for the memory that the next will read, so the waits
// overlap:
//
// 1. For each length that a candidate may have, hash that many bytes. That is a *look-up*.
// 2. Keep the look-ups that the index may hold.
// 3. Compare the patterns in their buckets with the text.
//
// With the patterns `he`, `she` and `hers`, the text `ushers` has candidates at the offsets 4
// and 6. The look-ups are `she` and `he` at 4, and `hers` at 6, and each finds its pattern.
//
// An occurrence ends some distance after its piece, so occurrences are not found in the order of
// their ends. They are *pending* until the candidates up to their end are done, and are then
// sorted.
//
// The caller gives the candidates in the order of their offsets, and leaves out none where a piece
// ends. It then gets exactly the occurrences, each once, in the order of Overlap::yes.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>

#include "confirm/piece_index.hpp"
#include "scan/set/piece_ends.hpp"

namespace kmpdfa::detail {

struct Occurrence {
    std::size_t end;
    std::uint32_t length;
    State state;  ///< As in PieceIndex::Entry.

    /// The order of Overlap::yes.
    friend bool operator<(const Occurrence& a, const Occurrence& b) noexcept {
        if (a.end != b.end) return a.end < b.end;
        return a.length != b.length ? a.length > b.length : a.state < b.state;
    }
    friend bool operator==(const Occurrence&, const Occurrence&) = default;
};

class Confirmer {
public:
    /// The most candidates that go through the passes together.
    static constexpr std::size_t max_group = 64;

    /// Finds the occurrences in the first `size` bytes of `text` that come later than `after`.
    Confirmer(const PieceIndex& index, const WideReader& text, std::size_t size,
              Occurrence after) noexcept
        : index_(index), text_(text), size_(size), after_(after), next_end_(after.end) {}

    /// Takes the next group of candidates, which may be empty. Every candidate of a later group
    /// ends after the offset `until`. Returns false, with the group unfinished, once cycles()
    /// passes `max_cycles`.
    bool confirm(std::size_t origin, std::span<const PieceEnd> group, std::size_t until,
                 std::size_t max_cycles) noexcept;

    /// If too many occurrences are pending, the last are dropped. The *horizon* is the earliest end
    /// of one that was dropped, or SIZE_MAX. More than a batch of occurrences come before it.
    std::size_t horizon() const noexcept { return horizon_; }

    /// Hands `report` the pending occurrences that end by `until`, in order, while it returns true.
    template <class Report>
    bool release(std::size_t until, Report report) noexcept {
        std::size_t next = 0;
        for (; next < count_ && pending_[next].end <= until; ++next) {
            if (!report(pending_[next])) return false;
        }
        if (next != 0) std::copy(pending_ + next, pending_ + count_, pending_);
        count_ -= next;
        return true;
    }

    /// An estimate of the work since the last reset_cycles().
    std::size_t cycles() const noexcept { return cycles_; }
    void reset_cycles() noexcept { cycles_ = 0; }

private:
    /// Half are kept when they overflow, and that half must more than fill a batch.
    static constexpr std::size_t max_pending = 4 * batch_size;

    struct LookUp {
        std::uint16_t offset;
        std::uint16_t length_bit;
        std::uint32_t hash;
    };

    std::span<LookUp> look_up(std::size_t origin, std::span<const PieceEnd> group,
                              LookUp* room) const noexcept;
    std::span<LookUp> keep_known(std::span<LookUp> look_ups) const noexcept;
    bool compare_buckets(std::size_t origin, std::span<const LookUp> look_ups,
                         std::size_t max_cycles) noexcept;
    bool compare_lacking(std::size_t until, std::size_t max_cycles) noexcept;
    void compare(const PieceIndex::Entry& entry, std::size_t end) noexcept;
    void add(Occurrence occurrence, bool is_kept) noexcept;
    void make_room() noexcept;
    void sort_pending() noexcept;

    const PieceIndex& index_;
    const WideReader& text_;
    const std::size_t size_;
    const Occurrence after_;
    std::size_t next_end_;  ///< At which to compare the patterns that lack a piece.
    std::size_t horizon_ = SIZE_MAX;
    std::size_t cycles_ = 0;
    std::size_t count_ = 0;
    Occurrence pending_[max_pending];
};

}  // namespace kmpdfa::detail
