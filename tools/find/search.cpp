#include "search.hpp"

#include <algorithm>

#include "scouts.hpp"

namespace kmpdfa::tools {
namespace {

std::uint64_t saturated_sum(std::uint64_t a, std::uint64_t b) {
    return a + std::min(b, unbounded - a);
}

class Search {
public:
    Search(Input& input, const SearchContext& context)
        : input_(input),
          context_(context),
          query_(context.query),
          max_length_(context.automaton.max_length()) {}

    std::uint64_t run() {
        if (is_done() || query_.range.begin == query_.range.end) return 0;
        const std::uint64_t begin = first_offset();
        const std::uint64_t end = saturated_sum(query_.range.end, max_length_ - 1);
        place_ = {begin, begin};
        span_ = {begin, std::clamp(input_.size().value_or(0), begin, end)};

        const bool shared =
            context_.threads > 1 && Scouts::pay_for(span_.end - begin, context_.automaton);
        // A size is no promise: the file may have grown since.
        if (!shared || follow_scouts()) walk_to(end);
        return count_;
    }

private:
    bool is_done() const { return count_ == query_.max_count; }

    /// Without overlaps, the matches in a range depend on those before it, back to an offset that
    /// no occurrence spans. There is nearly always one within a few bytes.
    std::uint64_t first_offset() {
        const std::uint64_t begin = query_.range.begin;
        if (query_.overlap == Overlap::yes) return begin;
        if (!input_.size()) return 0;
        for (std::uint64_t back = 0; back < begin; back = 2 * back + 1) {
            if (!is_spanned(begin - back)) return begin - back;
        }
        return 0;
    }

    bool is_spanned(std::uint64_t offset) {
        Stream stream(context_.automaton);
        stream.resume({.offset = Place{.settled = offset}.lead_in(max_length_)});
        bool spanned = false;
        const auto on_match = [&](const Match& match) {
            spanned = match.begin < offset && offset < match.end;
            return spanned ? Flow::stop : Flow::proceed;
        };
        input_.feed(stream, saturated_sum(offset, max_length_ - 1), *context_.buffer, on_match,
                    [] { return Flow::proceed; });
        return spanned;
    }

    /// Returns false, as walk_to does, if there is no more to do.
    bool follow_scouts() {
        Scouts scouts(context_.automaton, query_, input_, span_, context_.threads);
        while (const Survey* const survey = scouts.next(*context_.buffer)) {
            if (survey->lead_in == place_.lead_in(max_length_)) adopt(*survey);
            if (is_done() || !walk_to(survey->block.end)) return false;
        }
        return true;
    }

    void adopt(const Survey& survey) {
        const std::uint64_t taken = std::min(survey.count, query_.max_count - count_);
        for (std::size_t i = 0; i < survey.matches.size() && i < taken; ++i) {
            context_.printer.match(survey.matches[i]);
        }
        count_ += taken;
        place_ = {survey.reached.settled, std::max(place_.floor, survey.reached.floor)};
        show(place_.settled);
    }

    /// Searches on this thread. Returns false if the input ends, or enough is found, before `end`.
    bool walk_to(std::uint64_t end) {
        if (place_.settled == end) return true;
        Stream stream(context_.automaton, query_.overlap);
        stream.resume({.offset = place_.lead_in(max_length_)});
        const auto on_match = [this](const Match& match) {
            if (query_.overlap == Overlap::no) place_.floor = match.end;
            if (match.end <= place_.settled || !query_.wants(match)) return Flow::proceed;
            if (!query_.count_only) context_.printer.match(match);
            ++count_;
            return is_done() ? Flow::stop : Flow::proceed;
        };
        const auto after_read = [&] {
            show(stream.offset());
            return Flow::proceed;
        };
        const bool arrived = input_.feed(stream, end, *context_.buffer, on_match, after_read);
        place_.settled = stream.offset();
        return arrived;
    }

    /// The next read may wait for long, so what is known goes out first.
    void show(std::uint64_t offset) const {
        context_.printer.flush();
        if (input_.is_terminal()) return;
        context_.progress.update(input_.name(), offset - span_.begin, span_.end - span_.begin);
    }

    Input& input_;
    const SearchContext& context_;
    const Query query_;
    const std::uint64_t max_length_;
    Range span_;  ///< What is known to need reading; empty for an input with no size.
    Place place_;
    std::uint64_t count_ = 0;
};

}  // namespace

std::uint64_t search(Input& input, const SearchContext& context) {
    return Search(input, context).run();
}

}  // namespace kmpdfa::tools
