#include "search.hpp"

#include <algorithm>
#include <optional>

#include <kmpdfa/detail/backward_search.hpp>

#include "line_search.hpp"
#include "scouts.hpp"
#include "walk.hpp"

namespace kmpdfa::tools {
namespace {

// What --last reads first. It costs about as much as the start of the process.
constexpr std::uint64_t first_tail_bytes = 64 << 10;

/// The beginning of an occurrence that has bytes on both sides of `offset`.
std::optional<std::uint64_t> spanning(std::uint64_t offset, Input& input, const Means& means) {
    std::optional<std::uint64_t> begin;
    const auto on_match = [&](const Match& match) {
        if (match.begin < offset && offset < match.end) begin = match.begin;
        return begin ? Flow::stop : Flow::proceed;
    };
    const Query occurrences{.range = {0, offset}};
    Walk(means.automaton, occurrences, input, means.buffer)
        .run({Walk::lead_in(means.automaton, offset), unbounded}, on_match,
             [](Range) { return Flow::proceed; });
    return begin;
}

/// Where a search must begin to be right from `offset` on. Under a rule for overlaps, that is an
/// offset which no occurrence spans. There is nearly always one within a few bytes.
std::uint64_t start_for(std::uint64_t offset, Input& input, const Query& query,
                        const Means& means) {
    if (query.overlap == Overlap::yes) return offset;
    if (!input.size()) return 0;
    for (std::uint64_t back = 0; back < offset; back = 2 * back + 1) {
        const auto begin = spanning(offset - back, input, means);
        if (!begin) return offset - back;
        if (!spanning(*begin, input, means)) return *begin;
    }
    return 0;
}

class Search {
public:
    Search(Input& input, const Query& query, const Means& means, Listener& listener)
        : input_(input), query_(query), means_(means), listener_(listener) {}

    std::uint64_t run() {
        if (query_.max_count == 0 || query_.range.begin == query_.range.end) return 0;
        place_ = start_ = start_for(query_.range.begin, input_, query_, means_);

        // A size is no promise, so what depends on where the file ends is left to the last walk.
        const std::uint64_t sure_end =
            saturated_difference(input_.size().value_or(0), Walk::reach(means_.automaton));
        const Range span{start_, std::max(start_, std::min(sure_end, query_.range.end))};
        const bool shared =
            means_.threads > 1 && Scouts::pay_for(span.end - span.begin, means_.automaton);
        if (!shared || follow_scouts(span)) walk_to(unbounded);
        if (count_ == query_.max_count) input_.leave_at(latest_end_);
        return count_;
    }

private:
    /// Returns false, as walk_to does, if there is no more to do.
    bool follow_scouts(Range span) {
        Scouts scouts(means_.automaton, query_, input_, span, means_.threads);
        while (const Survey* const survey = scouts.next(means_.buffer)) {
            // The block in which the search ends is walked, to learn where.
            const bool fits = survey->count < query_.max_count - count_;
            if (fits && survey->places.begin == place_) adopt(*survey);
            if (!walk_to(survey->block.end)) return false;
        }
        return true;
    }

    void adopt(const Survey& survey) {
        for (const Match& match : survey.matches) listener_.match(match);
        count_ += survey.count;
        place_ = survey.places.end;
        listener_.pause({Walk::lead_in(means_.automaton, place_), place_});
    }

    /// Searches on this thread. Returns false if the input ends, or enough is found, before `end`.
    bool walk_to(std::uint64_t end) {
        if (place_ >= end) return true;
        const bool overlaps = query_.overlap == Overlap::yes;
        const auto on_match = [&](const Match& match) {
            if (query_.anchor(match) < place_) return Flow::proceed;
            if (!overlaps) place_ = match.end;
            if (!query_.wants(match)) return Flow::proceed;
            if (!query_.count_only) listener_.match(match);
            latest_end_ = match.end;
            return ++count_ < query_.max_count ? Flow::proceed : Flow::stop;
        };
        const auto after_read = [this](Range held) {
            listener_.pause(held);
            if (!is_last_match_open(held)) return Flow::proceed;
            ++count_;
            return Flow::stop;
        };
        const std::uint64_t begin =
            overlaps ? std::max(Walk::lead_in(means_.automaton, place_), start_) : place_;
        const bool arrived = Walk(means_.automaton, query_, input_, means_.buffer)
                                 .run({begin, end}, on_match, after_read);
        place_ = std::max(place_, end);
        return arrived;
    }

    /// Whether `held` is a merged range that completes the count. It is then not followed to its
    /// end, which an input with no size may never reach.
    bool is_last_match_open(Range held) const {
        return query_.count_only && count_ + 1 == query_.max_count && !input_.size() &&
               held.end - held.begin > Walk::max_lag(means_.automaton) &&
               query_.wants({held.begin, held.end, 0});
    }

    Input& input_;
    const Query query_;
    const Means& means_;
    Listener& listener_;
    std::uint64_t start_ = 0;
    std::uint64_t place_ = 0;  ///< The matches that are anchored before this are dealt with.
    std::uint64_t count_ = 0;
    std::uint64_t latest_end_ = 0;  ///< Of the matches that this thread walked to.
};

/// The search for --last, in an input that can be read in any order. run() returns whether there is
/// a match.
class LastSearch final : Listener {
public:
    LastSearch(Input& input, const Query& query, const Means& means, Listener& listener)
        : input_(input), query_(query), means_(means), listener_(listener) {}

    bool run(std::uint64_t size) {
        const Automaton& automaton = means_.automaton;
        const std::uint64_t end = std::min(size, query_.range.end);
        const auto search_block = [&](std::uint64_t from, std::uint64_t until) {
            Query block = query_;
            block.count_only = false;
            block.range.begin = from;
            // The block at the end is left open, in case the file has grown.
            if (until != end) block.range.end = until;
            latest_.reset();
            Search(input_, block, means_, *this).run();
            return latest_;
        };
        const auto move_edge = [this](std::uint64_t edge) {
            return start_for(edge, input_, query_, means_);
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
    void pause(Range held) override { listener_.pause(held); }

    Input& input_;
    const Query& query_;
    const Means& means_;
    Listener& listener_;
    std::optional<Match> latest_;
};

}  // namespace

std::uint64_t search(Input& input, const Query& query, const Means& means, Listener& listener) {
    if (query.lines) return search_lines(input, query, means, listener);
    const std::optional<std::uint64_t> size = input.size();
    std::uint64_t count = 0;
    if (query.last && size) {
        count = LastSearch(input, query, means, listener).run(*size) ? 1 : 0;
    } else {
        count = Search(input, query, means, listener).run();
    }
    if (size && count < query.max_count) input.leave_at(*size);
    return query.last ? std::min<std::uint64_t>(count, 1) : count;
}

}  // namespace kmpdfa::tools
