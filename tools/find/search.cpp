#include "search.hpp"

#include <algorithm>
#include <optional>

#include <kmpdfa/detail/backward_search.hpp>

#include "line_search.hpp"
#include "match_pass.hpp"
#include "parallel_blocks.hpp"

namespace kmpdfa::tools {
namespace {

// The first block that --last reads. Searching it takes about as long as starting the process.
constexpr std::uint64_t first_tail_bytes = 64 << 10;

/// The beginning of an occurrence that has bytes on both sides of `offset`.
std::optional<std::uint64_t> begin_of_crossing(std::uint64_t offset, Input& input,
                                               const Resources& resources) {
    std::optional<std::uint64_t> begin;
    const auto on_match = [&](const Match& match) {
        if (match.begin < offset && offset < match.end) begin = match.begin;
        return begin ? Flow::stop : Flow::proceed;
    };
    const Query occurrences{.range = {0, offset}};
    MatchPass(resources.automaton, occurrences, input, resources.buffer)
        .run({MatchPass::lead_in(resources.automaton, offset), unbounded}, on_match,
             [](Range) { return Flow::proceed; });
    return begin;
}

/// Where a search must begin to give the right matches from `offset` on. Under any rule but
/// Overlap::yes, a match depends on the matches before it. So the search must begin at an offset
/// that no occurrence crosses. There is nearly always one within a few bytes.
std::uint64_t start_for(std::uint64_t offset, Input& input, const Query& query,
                        const Resources& resources) {
    if (query.overlap == Overlap::yes) return offset;
    if (!input.size()) return 0;
    for (std::uint64_t back = 0; back < offset; back = 2 * back + 1) {
        const auto begin = begin_of_crossing(offset - back, input, resources);
        if (!begin) return offset - back;
        if (!begin_of_crossing(*begin, input, resources)) return *begin;
    }
    return 0;
}

class Search {
public:
    Search(Input& input, const Query& query, const Resources& resources, Listener& listener)
        : input_(input), query_(query), resources_(resources), listener_(listener) {}

    std::uint64_t run() {
        if (query_.max_count == 0 || query_.range.begin == query_.range.end) return 0;
        position_ = start_ = start_for(query_.range.begin, input_, query_, resources_);

        // The file may have grown or shrunk, so the bytes near its end are left to the last pass.
        const std::uint64_t sure_end = saturated_difference(
            input_.size().value_or(0), MatchPass::look_ahead(resources_.automaton));
        const Range part{start_, std::max(start_, std::min(sure_end, query_.range.end))};
        const bool is_parallel =
            resources_.threads > 1 &&
            ParallelBlocks::are_worthwhile(part.end - part.begin, resources_.automaton);
        if (!is_parallel || search_in_parallel(part)) search_to(unbounded);
        if (count_ == query_.max_count) input_.leave_at(latest_end_);
        return count_;
    }

private:
    /// Returns false, as search_to does, if there is no more to do.
    bool search_in_parallel(Range part) {
        ParallelBlocks blocks(resources_.automaton, query_, input_, part, resources_.threads);
        while (const BlockResult* const result = blocks.next(resources_.buffer)) {
            // If the search ends in this block, the caller searches it again, to learn exactly
            // where.
            const bool fits = result->count < query_.max_count - count_;
            if (fits && result->covered.begin == position_) take_result(*result);
            if (!search_to(result->block.end)) return false;
        }
        return true;
    }

    void take_result(const BlockResult& result) {
        for (const Match& match : result.matches) listener_.match(match);
        count_ += result.count;
        position_ = result.covered.end;
        listener_.before_read({MatchPass::lead_in(resources_.automaton, position_), position_});
    }

    /// Searches on this thread. Returns false if the input ends, or enough is found, before `end`.
    bool search_to(std::uint64_t end) {
        if (position_ >= end) return true;
        const bool overlaps = query_.overlap == Overlap::yes;
        const auto on_match = [&](const Match& match) {
            if (query_.anchor(match) < position_) return Flow::proceed;
            if (!overlaps) position_ = match.end;
            if (!query_.wants(match)) return Flow::proceed;
            if (!query_.count_only) listener_.match(match);
            latest_end_ = match.end;
            return ++count_ < query_.max_count ? Flow::proceed : Flow::stop;
        };
        const auto after_read = [this](Range held) {
            listener_.before_read(held);
            if (!is_last_match_open(held)) return Flow::proceed;
            ++count_;
            return Flow::stop;
        };
        const std::uint64_t begin =
            overlaps ? std::max(MatchPass::lead_in(resources_.automaton, position_), start_)
                     : position_;
        const bool arrived = MatchPass(resources_.automaton, query_, input_, resources_.buffer)
                                 .run({begin, end}, on_match, after_read);
        position_ = std::max(position_, end);
        return arrived;
    }

    /// Whether `held` is a merged range that is still growing, and is the last match that a count
    /// needs. The search then stops without waiting for its end, which on a pipe may never come.
    bool is_last_match_open(Range held) const {
        return query_.count_only && count_ + 1 == query_.max_count && !input_.size() &&
               held.end - held.begin > MatchPass::max_lag(resources_.automaton) &&
               query_.wants({held.begin, held.end, 0});
    }

    Input& input_;
    const Query query_;
    const Resources& resources_;
    Listener& listener_;
    std::uint64_t start_ = 0;
    std::uint64_t position_ = 0;  ///< The matches that are anchored before this are dealt with.
    std::uint64_t count_ = 0;
    std::uint64_t latest_end_ = 0;  ///< The end of the last match that this thread found.
};

/// The search for --last, in an input that can be read in any order. run() returns whether there is
/// a match.
class LastSearch final : Listener {
public:
    LastSearch(Input& input, const Query& query, const Resources& resources, Listener& listener)
        : input_(input), query_(query), resources_(resources), listener_(listener) {}

    bool run(std::uint64_t size) {
        const Automaton& automaton = resources_.automaton;
        const std::uint64_t end = std::min(size, query_.range.end);
        const auto search_block = [&](std::uint64_t from, std::uint64_t until) {
            Query block = query_;
            block.count_only = false;
            block.range.begin = from;
            // The block at the end is left open, in case the file has grown.
            if (until != end) block.range.end = until;
            latest_.reset();
            Search(input_, block, resources_, *this).run();
            return latest_;
        };
        const auto move_edge = [this](std::uint64_t edge) {
            return start_for(edge, input_, query_, resources_);
        };
        // Under any other rule, start_for() gives an edge that no occurrence crosses.
        const std::uint64_t lead_in =
            query_.overlap == Overlap::yes ? automaton.max_length() - 1 : 0;
        const detail::GrowingSizes sizes{
            .next = std::max<std::uint64_t>(first_tail_bytes, automaton.max_length()), .growth = 2};
        const std::optional<Match> last = detail::search_backward(query_.range.begin, end, lead_in,
                                                                  sizes, search_block, move_edge);
        if (last && !query_.count_only) listener_.match(*last);
        return last.has_value();
    }

private:
    void match(const Match& match) override { latest_ = match; }
    void before_read(Range held) override { listener_.before_read(held); }

    Input& input_;
    const Query& query_;
    const Resources& resources_;
    Listener& listener_;
    std::optional<Match> latest_;
};

}  // namespace

std::uint64_t search(Input& input, const Query& query, const Resources& resources,
                     Listener& listener) {
    if (query.lines) return search_lines(input, query, resources, listener);
    const std::optional<std::uint64_t> size = input.size();
    std::uint64_t count = 0;
    if (query.last && size) {
        count = LastSearch(input, query, resources, listener).run(*size) ? 1 : 0;
    } else {
        count = Search(input, query, resources, listener).run();
    }
    if (size && count < query.max_count) input.leave_at(*size);
    return query.last ? std::min<std::uint64_t>(count, 1) : count;
}

}  // namespace kmpdfa::tools
