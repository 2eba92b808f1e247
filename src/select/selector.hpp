// From occurrences to matches.
//
// The engine gives every hit of Overlap::yes, in the order of their ends. At each, the Selector
// offers the occurrences that end there to the rule, longest first, until one is taken. The queue
// is then the rule's answer if the text were to end here: a new match displaces those that it
// covers. A match is settled once every thread that could displace it has died. The search never
// goes back, however long a match waits.
//
// A hit may have as many occurrences as the set has lengths. If the first few are refused, the
// Selector drops the leading threads that no longer matter. The first that does matter begins where
// the rule starts afresh, so the choice depends on the state alone, and is made once for each.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include <kmpdfa/detail/select.hpp>
#include <kmpdfa/stream.hpp>

#include "compiled.hpp"
#include "select/queue.hpp"
#include "select/text.hpp"

namespace kmpdfa::detail {

class Selector {
public:
    /// The walk is in `state` at the offset `at`.
    struct Place {
        std::uint64_t at = 0;
        State state = 0;
    };

    Selector(const Machine& machine, Criteria criteria, Overlap rule) noexcept;

    /// After this, only the automaton's shared tables allocate.
    void reserve() { queue_.reserve(); }

    /// Forgets all, and begins at `offset`, with the bytes before it in `past` from `origin` on.
    void start(std::uint64_t offset, std::uint64_t origin) noexcept;

    /// Takes the text from consumed() on. A caller that `may_stop` gets each match after as little
    /// further text as is cheap.
    void open(Bytes chunk, const Ring* past, bool is_last, bool may_stop) noexcept;

    /// Begins at `from` in a whole text.
    void open_buffer(Bytes text, std::size_t from, bool may_stop) noexcept;

    /// The next match, until the next call; or null once the chunk can settle no more.
    const Match* next();

    /// Lets go of the chunk. If next() has more to give, what lies past consumed() is forgotten.
    void close() noexcept;

    std::uint64_t consumed() const noexcept {
        return is_resting_ ? text_.end() : std::max(text_.base, mark_.at);
    }

    State state() const noexcept { return mark_.state; }
    const Text& text() const noexcept { return text_; }

    /// No match that is still to come begins before this offset.
    std::uint64_t settled() const noexcept;

    /// Whether nothing would be reported if the text ended at consumed().
    bool is_drained() const noexcept {
        return queue_.empty() && report_ == no_pattern && !is_unweighed_ && mark_.at == consumed();
    }

    /// Makes in `room` a search that gives the same further matches of a buffer. If many wait, it
    /// finds them again when it is asked, so a copy is always quick and allocates nothing.
    void copy_buffer_search(void* room) const noexcept;

    /// Checkpoint::pending where the text ends in a word, and no thread is alive.
    static constexpr std::uint32_t after_word = no_pattern - 1;

    /// Nothing if a checkpoint cannot hold all that a closed search remembers.
    std::optional<Stream::Checkpoint> save(const Ring* past) const noexcept;

    void go_to(Place place) noexcept { scanned_ = exact_ = mark_ = place; }

private:
    std::uint64_t begin_of(Place place) const noexcept {
        return place.at - table_.depth(place.state);
    }

    /// The criteria, as far as they concern an occurrence's beginning, and the floor.
    bool may_begin(std::uint64_t begin) const noexcept {
        if (begin < floor_) return false;
        if (!criteria_.any()) return true;
        if (criteria_.alignment() != 1 && begin % criteria_.alignment() != 0) return false;
        return !criteria_.whole_words() || text_.before(begin) != Neighbour::word;
    }

    void refill() noexcept;
    bool weigh(Place hit);
    State choose_by_table(Place hit);
    bool offer(std::uint32_t report, std::uint64_t end);
    bool compete(const Match& match);
    void merge(Match match);
    void settle_before(std::uint64_t begin) noexcept;
    void catch_up(Place place) noexcept;
    void drop_idle_threads(Place place, bool is_weighed);
    bool matters(std::uint64_t begin, bool is_weighed) const;
    bool rest();

    const Machine& machine_;
    const Table& table_;
    const RuleTables& tables_;
    Criteria criteria_;
    Overlap rule_;

    Text text_;
    Place scanned_;  ///< The engine's.
    Place mark_;     ///< The last hit that was weighed, from which a stopped search goes on.
    Place exact_;    ///< A walk that drops idle threads. It never goes back within a chunk.
    std::uint64_t floor_ = 0;  ///< The end of the last settled match, unless all overlap.
    std::uint64_t stopped_at_ =
        0;  ///< Choices up to here may rest on bytes that were not consumed.
    std::uint32_t report_ = no_pattern;  ///< With Overlap::yes, the next to offer at the mark.
    bool is_unweighed_ = false;          ///< The mark is a hit that waits for the next character.
    bool is_resting_ = true;             ///< next() has got through the chunk.
    bool may_stop_ = false;

    std::size_t capacity_ = 0;
    std::size_t hit_ = 0;
    std::size_t hit_count_ = 0;
    std::uint64_t hits_base_ = 0;
    Scratch scratch_;
    Queue queue_;
    Hit hits_[batch_size];
};

}  // namespace kmpdfa::detail
