// Threads search the blocks of a large file ahead of the output. A block owns the lines that begin
// in it. As with matches, a thread promises nothing: it gives up at a long line, or when it holds
// too many, and the caller searches the rest of the block.
#include "line_search.hpp"

#include <algorithm>
#include <exception>

#include "crew.hpp"
#include "line_walk.hpp"
#include "scouts.hpp"

namespace kmpdfa::tools {
namespace {

// A thread finishes a block of this size if up to a sixth of it is selected.
constexpr std::uint64_t block_bytes = 512 << 10;

/// What a thread found in one block.
struct LineSurvey {
    Range block;
    std::uint64_t begin = unbounded;  ///< Where the block's first line begins, if that was found.
    LinePlace reached{};              ///< Its lines are counted from `begin`.
    KeptLines lines{};
};

class LineKeeper final : public Listener {
public:
    explicit LineKeeper(KeptLines& lines) : lines_(lines) {}

    Flow line(const Line& line) override {
        return lines_.add(line, max_task_bytes) ? Flow::proceed : Flow::stop;
    }

private:
    KeptLines& lines_;
};

/// The start of the first line in `block`, or unbounded if there is none.
std::uint64_t first_line_in(Range block, Input& input, ReadBuffer& buffer) {
    constexpr std::uint64_t page_bytes = 4096;
    if (block.begin == 0) return 0;
    for (std::uint64_t at = block.begin - 1; at < block.end; at += page_bytes) {
        const std::size_t found = input.read({at, at + page_bytes}, buffer).find('\n');
        if (found != std::string_view::npos) return at + found + 1;
    }
    return unbounded;
}

LineSurvey survey_of(Range block, Input& input, const Query& query, const Means& means) {
    LineSurvey survey{block};
    LineKeeper keeper(survey.lines);
    LineWalk walk(input, query, means, keeper, sizeof(ReadBuffer));
    try {
        survey.begin = walk.place.offset = first_line_in(block, input, means.buffer);
        walk.run(block.end);
    } catch (const std::exception&) {
        // The caller goes on from where this stopped, and meets any failure in its proper order.
    }
    survey.reached = walk.place;
    return survey;
}

/// Takes `walk` through the first `size` bytes. Returns false as LineWalk::run does.
bool share_out(std::uint64_t size, LineWalk& walk, Input& input, const Query& query,
               const Means& means, Listener& listener) {
    std::uint64_t frontier = 0;
    const auto plan = [&](LineSurvey& survey) {
        survey.block = {frontier, std::min(frontier + block_bytes, size)};
        frontier = survey.block.end;
        return survey.block.begin < size;
    };
    const auto perform = [&](LineSurvey& survey, ReadBuffer& buffer, const std::atomic<bool>&) {
        survey = survey_of(survey.block, input, query, {means.automaton, 1, buffer});
    };
    Crew<LineSurvey> crew(means.threads, plan, perform);
    LinePlace& place = walk.place;
    while (const LineSurvey* const survey = crew.next(means.buffer)) {
        // The block in which the search ends is walked, to learn where.
        const LinePlace& reached = survey->reached;
        if (survey->begin == place.offset && reached.selected < query.max_count - place.selected) {
            survey->lines.for_each([&](const Line& line) {
                listener.line({line.text, line.offset, place.passed + line.number});
            });
            place = {reached.offset, place.passed + reached.passed,
                     place.selected + reached.selected};
            listener.pause({place.offset, place.offset});
        }
        if (!walk.run(survey->block.end)) return false;
    }
    return true;
}

}  // namespace

std::uint64_t search_lines(Input& input, const Query& query, const Means& means,
                           Listener& listener) {
    if (query.max_count == 0) return 0;
    LineWalk walk(input, query, means, listener, max_line_bytes);
    const std::uint64_t size = input.size().value_or(0);
    const bool shared = means.threads > 1 && size > Scouts::min_shared_bytes;
    // A size is no promise, so the last walk goes on to wherever the file ends.
    if (!shared || share_out(size, walk, input, query, means, listener)) walk.run(unbounded);
    input.leave_at(walk.place.offset);
    return walk.place.selected;
}

}  // namespace kmpdfa::tools
