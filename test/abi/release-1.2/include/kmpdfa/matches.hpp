// The lazy range that Automaton::find_all returns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <new>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/scan.hpp>
#include <kmpdfa/detail/select.hpp>
#include <kmpdfa/match.hpp>

namespace kmpdfa {

/// A forward iterator over matches. It holds a batch of them and is costly to copy, so prefer ++it
/// to it++ and to std::next. Under Overlap::longest, first or merge, a copy may also have to search
/// up to a longest pattern's length of text again. That happens once more than 24 matches have been
/// held back at the same time.
///
/// It may be destroyed or assigned to after its automaton and its text are gone.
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

    MatchIterator(const MatchIterator& other) noexcept { copy(other); }

    MatchIterator& operator=(const MatchIterator& other) noexcept {
        if (this == &other) return *this;
        close();
        copy(other);
        return *this;
    }

    ~MatchIterator() { close(); }

    Match operator*() const noexcept {
        return {place_.end - place_.length, place_.end, place_.pattern};
    }

    Arrow operator->() const noexcept { return {**this}; }

    MatchIterator& operator++() noexcept {
        if (place_.source == Source::pattern) {  // only the place changes
            if (++place_.hit == place_.hit_count) return refill();
            place_.end = hits_[place_.hit].end;
            return *this;
        }
        if (place_.source == Source::selection) return select();
        if (place_.scan.overlap == Overlap::yes) {
            const std::uint32_t report = place_.machine->reports.next_report(place_.report);
            if (report != detail::no_pattern) return take(report);
        }
        return ++place_.hit == place_.hit_count ? refill() : take_hit();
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

    /// Where the matches come from: the hits of one pattern, the hits of a set with their chains of
    /// reports, or the library's Selector, which applies the other rules and tests.
    enum class Source : std::uint8_t { pattern, set, selection };

    MatchIterator(const detail::Machine& machine, detail::Criteria criteria, Bytes text,
                  Overlap overlap) noexcept {
        place_.machine = &machine;
        if (const auto rule = detail::engine_rule(machine, criteria, overlap)) {
            place_.source = machine.reports.is_set() ? Source::set : Source::pattern;
            place_.scan = {text.data(), text.size(), 0, 0, *rule, false};
            refill();
        } else {
            place_.source = Source::selection;
            place_.report = 0;
            place_.hit = 0;
            place_.scan = {};
            (new (&selection_) detail::BufferSelection)->open(machine, criteria, text, overlap);
            select();
        }
    }

    bool at_end() const noexcept { return place_.hit_count == 0; }

    MatchIterator& refill() noexcept {
        place_.hit = place_.hit_count = 0;
        if (place_.scan.at == place_.scan.size) return *this;
        place_.hit_count =
            place_.machine->advance(place_.scan, place_.scratch, hits_, detail::batch_size);
        return at_end() ? *this : take_hit();
    }

    MatchIterator& take_hit() noexcept {
        return take(place_.machine->reports.first_report(hits_[place_.hit].state));
    }

    MatchIterator& take(std::uint32_t report) noexcept {
        const detail::Reports& reports = place_.machine->reports;
        place_.report = report;
        hold(reports.match(reports.pattern_of(report), hits_[place_.hit].end));
        return *this;
    }

    void hold(const Match& match) noexcept {
        place_.end = match.end;
        place_.length = match.end - match.begin;
        place_.pattern = match.pattern;
    }

    MatchIterator& select() noexcept {
        const Match* const match = selection_.next();
        place_.hit_count = match != nullptr ? 1 : 0;
        if (match != nullptr) hold(*match);
        return *this;
    }

    void copy(const MatchIterator& other) noexcept {
        if (other.at_end()) {
            place_.source = Source::pattern;
            place_.hit_count = 0;
            return;
        }
        place_ = other.place_;
        if (place_.source == Source::selection) {
            (new (&selection_) detail::BufferSelection)->copy(other.selection_);
        } else {
            for (std::size_t i = place_.hit; i < place_.hit_count; ++i) hits_[i] = other.hits_[i];
        }
    }

    void close() noexcept {
        if (place_.source == Source::selection) selection_.close();
    }

    /// An iterator at the end sets only `source` and `hit_count`, because each store adds to the
    /// time of a short search.
    struct Place {
        Source source = Source::pattern;
        std::size_t hit_count = 0;
        const detail::Machine* machine;
        std::uint32_t report;
        // These three are not a Match, so that the next match of a lone pattern changes only `end`.
        std::uint64_t end;
        std::uint64_t length;
        std::size_t pattern;
        std::size_t hit;
        detail::Scan scan;
        detail::Scratch scratch;
    };

    Place place_;
    union {
        detail::Hit hits_[detail::batch_size];
        detail::BufferSelection selection_;
    };
};

/// The matches in one text. It borrows the automaton and the text, and searches only as it is
/// iterated; each begin() starts afresh.
class Matches {
public:
    [[nodiscard]] MatchIterator begin() const noexcept {
        return {*machine_, criteria_, text_, overlap_};
    }
    [[nodiscard]] MatchIterator end() const noexcept { return {}; }

private:
    friend class Automaton;

    Matches(const detail::Machine& machine, detail::Criteria criteria, Bytes text,
            Overlap overlap) noexcept
        : machine_(&machine), criteria_(criteria), text_(text), overlap_(overlap) {}

    const detail::Machine* machine_;
    detail::Criteria criteria_;
    Bytes text_;
    Overlap overlap_;
};

}  // namespace kmpdfa
