// The Overlap rules. They see occurrences, and know nothing of tables or text.
//
// Occurrences are offered in the order of Overlap::yes. The Rule keeps the matches that would be
// its answer if the text ended after the last of them. Such a match *waits* while a later
// occurrence could still displace it, and is *settled* once the caller says that none can begin
// early enough.
//
// With Overlap::longest, and the patterns `ab`, `c` and `abcd` in the text `abcdab`:
//
//     offer [0,2)         waiting: [0,2)
//     offer [2,3)         waiting: [0,2) [2,3)
//     offer [0,4)         waiting: [0,4)          it begins no later than both, and displaces them
//     settle_before(4)    settled: [0,4)          floor() is now 4
//     offer [4,6)         waiting: [4,6)
//
// Invariants: matches are in the order of the text, and the settled ones come first. Except under
// Overlap::yes, they do not overlap, and those that wait begin at floor() or later. Under yes and
// no, a match is settled as soon as it is taken.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/match.hpp>

#include "select/queue.hpp"

namespace kmpdfa::detail {

class Rule {
public:
    Rule(Overlap overlap, SpareRoom* spare) noexcept : overlap_(overlap), queue_(spare) {}

    Overlap overlap() const noexcept { return overlap_; }
    Queue& queue() noexcept { return queue_; }
    const Queue& queue() const noexcept { return queue_; }

    /// An occurrence that begins before this offset overlaps a settled match, or lies before the
    /// search. It is not offered.
    std::uint64_t floor() const noexcept { return floor_; }

    void clear(std::uint64_t floor) noexcept {
        floor_ = floor;
        queue_.clear();
    }

    /// Returns whether the rule takes the occurrence. If it does, only Overlap::yes has any use for
    /// the shorter ones with the same end.
    bool offer(const Match& occurrence) {
        if (overlap_ == Overlap::longest || overlap_ == Overlap::first) return compete(occurrence);
        if (overlap_ == Overlap::merge) {
            merge(occurrence);
            return true;
        }
        queue_.push(occurrence);
        queue_.settle_one();
        if (overlap_ == Overlap::no) floor_ = occurrence.end;
        return true;
    }

    /// Settles the matches that no occurrence which begins at `begin` or later can change.
    void settle_before(std::uint64_t begin) noexcept {
        while (!queue_.waiting().empty()) {
            const Match& match = queue_.waiting().front();
            if (overlap_ == Overlap::merge ? match.end > begin : match.begin >= begin) return;
            floor_ = queue_.settle_one().end;
        }
    }

    /// After settle_before(begin): an occurrence from `begin` is taken only if its pattern has a
    /// lower index than this. That is no_pattern, unless Overlap::first has a match waiting there.
    std::uint32_t pattern_to_beat(std::uint64_t begin) const noexcept {
        const std::span<const Match> waiting = queue_.waiting();
        const bool is_tied =
            overlap_ == Overlap::first && !waiting.empty() && waiting[0].begin == begin;
        return is_tied ? static_cast<std::uint32_t>(waiting[0].pattern) : no_pattern;
    }

private:
    /// The occurrence's rival is the first waiting match that it overlaps. If it beats that one, it
    /// covers all the later ones.
    bool compete(const Match& match) {
        const std::span<const Match> waiting = queue_.waiting();
        if (!waiting.empty() && waiting.back().end > match.begin) {
            auto rival = waiting.end() - 1;
            if (rival->begin > match.begin) {
                rival =
                    std::ranges::upper_bound(waiting.begin(), rival, match.begin, {}, &Match::end);
            }
            const bool loses_tie = rival->end == match.end ||
                                   (overlap_ == Overlap::first && rival->pattern < match.pattern);
            if (rival->begin < match.begin || (rival->begin == match.begin && loses_tie)) {
                return false;
            }
            queue_.drop_waiting(static_cast<std::size_t>(waiting.end() - rival));
        }
        queue_.push(match);
        return true;
    }

    void merge(Match match) {
        while (!queue_.waiting().empty() && queue_.waiting().back().end > match.begin) {
            const Match& range = queue_.waiting().back();
            if (range.begin < match.begin || range.end == match.end)
                match = {range.begin, match.end, range.pattern};
            queue_.drop_waiting(1);
        }
        queue_.push(match);
    }

    Overlap overlap_;
    std::uint64_t floor_ = 0;
    Queue queue_;
};

}  // namespace kmpdfa::detail
