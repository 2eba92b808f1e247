// From occurrences to matches, under any Overlap rule and any test of where a match may stand.
//
// An engine finds every occurrence, in the order of their ends. Only the rules Overlap::yes and no
// can be read off that directly. For the others, and for the tests, a Selector joins three parts:
//
// - Hits gives the *hits*: the offsets where occurrences end, each with the engine's state.
// - Rule is offered the occurrences that pass the tests (Boundaries), and keeps the matches. A
//   match *waits* while a later occurrence could displace it, and is then *settled*.
// - LiveStarts tells how early an unfinished occurrence may begin. The matches that begin before
//   that are settled.
//
// To *judge* a hit is to offer its occurrences, longest first, until the rule takes one. Here is
// Overlap::longest with the patterns `ab` and `abcd`, in the chunks `abc` and `ab.`:
//
//     hit at 2       [0,2) is taken, and waits
//     end of chunk   the start 0 is alive, as `abc` may become `abcd`: nothing is returned
//     hit at 5       [3,5) is taken, and waits too
//     end of chunk   no start is alive, so both are settled and returned
//
// The contract: call start(), and then for each chunk open(), next() until it returns null, and
// close(). The matches are the same however the text is cut. The search never goes back to the end
// of a match, however long that waits, so its time is linear.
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

    /// Allocates the room for waiting matches now. After this, a search allocates only if it needs
    /// a part of RuleTables that is not built yet.
    void reserve() { rule_.queue().reserve(); }

    /// Forgets the text so far, and begins at `offset`. The bytes from `origin` up to there must be
    /// in the History that open() is given.
    void start(std::uint64_t offset, std::uint64_t origin) noexcept;

    /// Takes the next chunk, which begins at the offset consumed(). If the caller `may_stop` at a
    /// match, the engine is kept from running far past it, since that work would be lost.
    void open(Bytes chunk, const History* past, bool is_last, bool may_stop) noexcept;

    /// Begins at `from` in a whole text.
    void open_buffer(Bytes text, std::size_t from, bool may_stop) noexcept;

    /// The next match, which is valid until the next call. Null if the chunk settles no more.
    const Match* next();

    /// Under Overlap::yes, passes over the other matches that end where the last one did.
    void skip_shorter() noexcept { shorter_ = no_pattern; }

    /// Lets go of the chunk. If next() has more to give, what lies past consumed() is forgotten.
    void close() noexcept;

    /// The offset at which the next chunk must begin.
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

    /// The checkpoint of a closed search, or nothing if it remembers too much. See checkpoint.cpp.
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

    /// An offset at which the further occurrences at `judged_` may not begin. It is noted when the
    /// hit is judged, since a stop may give back the later bytes that decide so.
    std::optional<std::uint64_t> refused_begin_;

    /// A stop returns the bytes after its match to the caller, who may then feed different ones.
    /// Choices that involve the text before this offset may have read such bytes, and are not
    /// cached.
    std::uint64_t given_back_until_ = 0;

    /// True if the hit at `judged_` has still to be judged, as the character after it has not
    /// arrived.
    bool awaits_character_ = false;

    bool is_through_chunk_ = true;  ///< Whether next() has returned null since open().
    bool may_stop_ = false;

    LiveStarts live_;
    Rule rule_;
    Hits hits_;
};

}  // namespace kmpdfa::detail
