// The lazy range that Automaton::find_all returns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa {

/// A forward iterator over matches. It holds a batch of them, so prefer ++it to it++.
class MatchIterator {
public:
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using value_type = Match;
    using difference_type = std::ptrdiff_t;
    using reference = Match;

    /// Lets it->begin work on a match that is made on demand.
    struct Arrow {
        Match match;
        const Match* operator->() const noexcept { return &match; }
    };

    /// The end of every range.
    MatchIterator() noexcept {}  // NOLINT(modernize-use-equals-default): that would zero the batch

    MatchIterator(const MatchIterator& other) noexcept { *this = other; }

    MatchIterator& operator=(const MatchIterator& other) noexcept {
        if (this == &other) return *this;
        place_ = other.place_;
        std::copy(other.hits_ + place_.hit, other.hits_ + place_.hit_count, hits_ + place_.hit);
        return *this;
    }

    Match operator*() const noexcept {
        return place_.machine->reports.match(place_.pattern, hits_[place_.hit].end);
    }

    Arrow operator->() const noexcept { return {**this}; }

    MatchIterator& operator++() noexcept {
        const detail::Reports& reports = place_.machine->reports;
        if (!reports.is_set()) {  // the pattern stays number 0
            if (++place_.hit == place_.hit_count) refill();
            return *this;
        }
        if (place_.scan.overlap == Overlap::yes) {
            place_.pattern = reports.next_pattern[place_.pattern];
            if (place_.pattern != detail::no_pattern) return *this;
        }
        if (++place_.hit < place_.hit_count) {
            place_.pattern = reports.pattern_at(hits_[place_.hit].state);
        } else {
            refill();
        }
        return *this;
    }

    MatchIterator operator++(int) noexcept {
        MatchIterator before = *this;
        ++*this;
        return before;
    }

    friend bool operator==(const MatchIterator& a, const MatchIterator& b) noexcept {
        if (a.at_end() || b.at_end()) return a.at_end() == b.at_end();
        return *a == *b;
    }

private:
    friend class Matches;

    MatchIterator(const detail::Machine& machine, Bytes text, Overlap overlap) noexcept
        : place_{.machine = &machine, .scan = {text.data(), text.size(), 0, 0, overlap, false}} {
        refill();
    }

    bool at_end() const noexcept { return place_.hit_count == 0; }

    void refill() noexcept {
        place_.hit = place_.hit_count = 0;
        if (place_.scan.at == place_.scan.size) return;
        place_.hit_count =
            place_.machine->advance(place_.scan, place_.scratch, hits_, detail::batch_size);
        if (!at_end()) place_.pattern = place_.machine->reports.pattern_at(hits_[0].state);
    }

    struct Place {
        const detail::Machine* machine = nullptr;
        detail::Scan scan{};
        detail::Scratch scratch{};
        std::uint32_t pattern = 0;
        std::size_t hit = 0;
        std::size_t hit_count = 0;
    };

    Place place_;
    detail::Hit hits_[detail::batch_size];
};

/// The matches in one text. It borrows the automaton and the text, and searches only as it is
/// iterated; each begin() starts afresh.
class Matches {
public:
    [[nodiscard]] MatchIterator begin() const noexcept { return {*machine_, text_, overlap_}; }
    [[nodiscard]] MatchIterator end() const noexcept { return {}; }

private:
    friend class Automaton;

    Matches(const detail::Machine& machine, Bytes text, Overlap overlap) noexcept
        : machine_(&machine), text_(text), overlap_(overlap) {}

    const detail::Machine* machine_;
    Bytes text_;
    Overlap overlap_;
};

}  // namespace kmpdfa
