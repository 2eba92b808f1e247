// A Stream that can keep its UTF-16 patterns to even offsets, while its UTF-8 patterns match at
// any.
//
// The library aligns either all of a set or none of it, and the alignment must be tested before the
// Overlap rule. So for such a mixed set (see Query::marked_encodings) the Stream gives every
// occurrence, and the rule is applied here. For any other set this is a plain Stream.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

#include <kmpdfa/stream.hpp>

#include "query.hpp"

namespace kmpdfa::tools {

/// Its functions are those of Stream, but it cannot go on after Flow::stop or finish().
class MatchStream {
public:
    /// `query` must outlive it.
    MatchStream(const Automaton& automaton, const Query& query)
        : query_(query), stream_(automaton, applies_rule() ? Overlap::yes : query.overlap) {}

    void start_at(std::uint64_t offset, std::string_view before) {
        stream_.start_at(offset, before);
    }

    template <class OnMatch>
    void feed(std::string_view chunk, OnMatch& on_match) {
        if (!applies_rule()) {
            stream_.feed(chunk, on_match);
            return;
        }
        Flow flow = Flow::proceed;
        stream_.feed(chunk, [&](const Match& occurrence) {
            offer(occurrence);
            return flow = deliver(saturated_difference(occurrence.end, max_length()), on_match);
        });
        if (flow == Flow::proceed) deliver(next_begin(), on_match);
    }

    template <class OnMatch>
    void finish(OnMatch& on_match) {
        if (applies_rule()) {
            deliver(unbounded, on_match);
        } else {
            stream_.finish(on_match);
        }
    }

    [[nodiscard]] std::uint64_t offset() const noexcept { return stream_.offset(); }
    [[nodiscard]] std::uint64_t settled() const noexcept;

private:
    [[nodiscard]] bool applies_rule() const noexcept { return !query_.marked_encodings.empty(); }
    [[nodiscard]] std::uint64_t max_length() const noexcept {
        return stream_.automaton().max_length();
    }

    /// Between feeds, no occurrence to come begins before this offset.
    [[nodiscard]] std::uint64_t next_begin() const noexcept;

    void offer(const Match& occurrence);

    /// The next match that no occurrence from `begin` on can change.
    std::optional<Match> take_settled(std::uint64_t begin);

    template <class OnMatch>
    Flow deliver(std::uint64_t begin, OnMatch& on_match) {
        for (;;) {
            const std::optional<Match> match = take_settled(begin);
            if (!match) return Flow::proceed;
            if (on_match(*match) == Flow::stop) return Flow::stop;
        }
    }

    const Query& query_;
    Stream stream_;
    std::map<std::uint64_t, Match> waiting_;  ///< The best occurrence from each offset.
    std::uint64_t floor_ = 0;  ///< The end of the last match, unless matches may overlap.
};

}  // namespace kmpdfa::tools
