// From occurrences to matches, under any Overlap rule and any test of where a match may stand.
//
// The Selector joins three parts:
//
// - Hits gives the places where occurrences end, in order.
// - Rule is offered those occurrences that pass the Boundaries, and keeps the matches.
// - LiveStarts tells how early an unfinished occurrence may begin, which settles the matches that
//   begin before it.
//
// To *judge* a hit is to offer its occurrences, longest first, until the rule takes one. The search
// never goes back to the end of a match, however long that waits. With Overlap::longest, and the
// patterns `ab` and `abcd`, in the chunks `abc` and `ab.`:
//
//     hit at 2       [0,2) is taken, and waits
//     end of chunk   the start 0 is alive, as `abc` may become `abcd`: nothing is reported
//     hit at 5       [3,5) is taken, and waits too
//     end of chunk   no start is alive, so both are settled and reported
//
// Three offsets move forward through a chunk. These are their invariants:
//
// - `judged_` is the last hit that was judged. A search that is stopped goes on from there.
// - The engine is ahead of it: judged_.at <= hits_.reached().at.
// - The live starts lag behind until they are needed, and never pass the next hit to be judged.
// - Between chunks all three are at one place, and its state holds no start that was dropped.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include <kmpdfa/detail/select.hpp>
#include <kmpdfa/stream.hpp>

#include "compiled.hpp"
#include "select/boundaries.hpp"
#include "select/hits.hpp"
#include "select/live_starts.hpp"
#include "select/rule.hpp"
#include "select/text.hpp"

namespace kmpdfa::detail {

class Selector {
public:
    Selector(const Machine& machine, Criteria criteria, Overlap overlap) noexcept;

    /// After this, only the automaton's shared tables allocate.
    void reserve() { rule_.queue().reserve(); }

    /// Forgets all, and begins at `offset`, with the bytes before it in `past` from `origin` on.
    void start(std::uint64_t offset, std::uint64_t origin) noexcept;

    /// Takes the text from consumed() on. A caller that `may_stop` gets each match after as little
    /// further text as is cheap.
    void open(Bytes chunk, const History* past, bool is_last, bool may_stop) noexcept;

    /// Begins at `from` in a whole text.
    void open_buffer(Bytes text, std::size_t from, bool may_stop) noexcept;

    /// The next match, until the next call; or null once the chunk can settle no more.
    const Match* next();

    /// Under Overlap::yes, passes over the other matches that end where the last one did.
    void skip_shorter() noexcept { shorter_ = no_pattern; }

    /// Lets go of the chunk. If next() has more to give, what lies past consumed() is forgotten.
    void close() noexcept;

    std::uint64_t consumed() const noexcept {
        return is_through_chunk_ ? text_.end() : std::max(text_.base, judged_.at);
    }

    State state() const noexcept { return table_.has_states() ? judged_.state : 0; }
    const Text& text() const noexcept { return text_; }

    /// No match that is still to come begins before this offset.
    std::uint64_t settled() const noexcept;

    /// Whether nothing would be reported if the text ended at consumed().
    bool is_drained() const noexcept {
        return rule_.queue().empty() && shorter_ == no_pattern && !awaits_character_ &&
               judged_.at == consumed() && (table_.has_states() || judged_.state == 0);
    }

    /// Makes in `room` a search that gives the same further matches of a buffer. It allocates
    /// nothing: if many matches wait, the copy finds them again when it is asked for the next.
    void copy_buffer_search(void* room) const noexcept;

    /// Nothing if a checkpoint cannot hold all that a closed search remembers. See checkpoint.cpp.
    std::optional<Stream::Checkpoint> save(const History* past) const noexcept;

    /// Goes on from `place`, where no match waits.
    void go_to(Place place) noexcept;

private:
    Selector(const Compiled& compiled, Boundaries boundaries, Overlap overlap) noexcept;

    bool may_begin(std::uint64_t begin) const noexcept {
        return begin >= rule_.floor() && boundaries_.may_begin(text_, begin);
    }

    /// No occurrence that ends at `end` or later begins before this offset, whatever the state is.
    std::uint64_t earliest_by_length(std::uint64_t end) const noexcept {
        return end - std::min<std::uint64_t>(end, table_.longest);
    }

    void fetch_hits() noexcept;
    bool judge(Place hit);
    State judge_long_chain(Place hit);
    bool offer(std::uint32_t report, std::uint64_t end);
    std::uint64_t earliest_start(Place place) noexcept;
    void advance_live_starts(Place place) noexcept;
    void drop_idle_starts(Place place, bool is_judged);
    bool finish_chunk();

    const Compiled& compiled_;
    const Table& table_;
    const RuleTables& tables_;
    Boundaries boundaries_;

    Text text_;
    Place opened_;  ///< Where the search of this chunk began.
    Place judged_;

    /// Under Overlap::yes, the report of the next occurrence to offer at `judged_`.
    std::uint32_t shorter_ = no_pattern;

    /// The choices at hits up to this offset may depend on bytes that a stop gave back.
    std::uint64_t given_back_until_ = 0;

    /// The hit at `judged_` is not judged after all, as the character after it is still to come.
    bool awaits_character_ = false;

    bool is_through_chunk_ = true;  ///< Whether next() has returned null since open().
    bool may_stop_ = false;

    LiveStarts live_;
    Rule rule_;
    Hits hits_;
};

}  // namespace kmpdfa::detail
