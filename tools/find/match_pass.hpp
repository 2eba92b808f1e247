// One pass of a Stream over a part of an input. Every search for matches is made of these.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "input.hpp"
#include "match_stream.hpp"
#include "query.hpp"

namespace kmpdfa::tools {

class MatchPass {
public:
    /// All four must outlive the pass.
    MatchPass(const Automaton& automaton, const Query& query, Input& input, ReadBuffer& buffer)
        : automaton_(automaton), query_(query), input_(input), buffer_(buffer) {}

    /// How many bytes past an offset must be read to find every occurrence that begins before it.
    static std::uint64_t look_ahead(const Automaton& automaton) noexcept {
        return automaton.max_length() - 1 + neighbours(automaton);
    }

    /// How far a stream's settled() can be behind its offset, unless a merged range is open there.
    static std::uint64_t max_lag(const Automaton& automaton) noexcept {
        return automaton.max_length() + word_context;
    }

    /// Where the earliest occurrence that holds the byte at `offset` could begin.
    static std::uint64_t lead_in(const Automaton& automaton, std::uint64_t offset) noexcept {
        return saturated_difference(offset, automaton.max_length() - 1);
    }

    /// Starts a new search at `part.begin`, and gives `on_match` the matches that are anchored
    /// before `part.end`. Those that begin past the query's range may be left out. After each read,
    /// `after_read` gets the range of the bytes read in which a match may still begin.
    ///
    /// Returns true if it reaches the end of the part. Returns false if the input ends first, or if
    /// either callback returns Flow::stop.
    template <class OnMatch, class AfterRead>
    bool run(Range part, OnMatch on_match, AfterRead after_read) {
        bool passed = false;
        Flow flow = Flow::proceed;
        const auto take = [&](const Match& match) {
            passed = query_.anchor(match) >= part.end;
            return flow = passed ? Flow::stop : on_match(match);
        };
        const std::uint64_t end = std::min(part.end, query_.range.end);
        const std::uint64_t horizon = saturated_sum(end, look_ahead(automaton_));
        MatchStream stream = stream_from(part.begin);
        while (stream.settled() < end) {
            // Only a merged range can be undecided at the horizon.
            const std::uint64_t at = stream.offset();
            const bool reads_on = at >= horizon && query_.overlap == Overlap::merge;
            const std::string_view chunk =
                input_.read({at, reads_on ? unbounded : horizon}, buffer_);
            if (chunk.empty()) {
                stream.finish(take);
                return flow == Flow::stop ? passed : at == horizon;
            }
            stream.feed(chunk, take);
            if (flow == Flow::stop) return passed;
            if (after_read(Range{stream.settled(), stream.offset()}) == Flow::stop) return false;
        }
        return true;
    }

private:
    /// The bytes on each side of an occurrence that decide whether it counts.
    static std::uint64_t neighbours(const Automaton& automaton) noexcept {
        return detail::criteria_of(automaton).reads_neighbours() ? word_context : 0;
    }

    MatchStream stream_from(std::uint64_t offset) {
        std::string before;
        const std::uint64_t count = neighbours(automaton_);
        for (Range rest{saturated_difference(offset, count), offset}; rest.begin < rest.end;) {
            const std::string_view chunk = input_.read(rest, buffer_);
            if (chunk.empty()) break;
            before += chunk;
            rest.begin += chunk.size();
        }
        MatchStream stream(automaton_, query_);
        stream.start_at(offset, before);
        return stream;
    }

    const Automaton& automaton_;
    const Query& query_;
    Input& input_;
    ReadBuffer& buffer_;
};

}  // namespace kmpdfa::tools
