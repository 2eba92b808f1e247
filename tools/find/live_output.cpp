#include "live_output.hpp"

#include <algorithm>
#include <string>

#include "match_pass.hpp"

namespace kmpdfa::tools {
namespace {

// --context shows a merged range only if it is at most this much longer than the longest pattern.
// The limit bounds the memory that holds it.
constexpr std::uint64_t max_merged_excess = 256 << 10;

// How much of a file is read between writes. A write after every read took a fifth of the time of
// test/bench/find-lines with one word.
constexpr std::uint64_t file_flush_bytes = 4 << 20;

}  // namespace

LiveOutput::LiveOutput(const Job& job, Input& input, Printer& printer, Progress& progress)
    : query_(job.request.query),
      format_(job.request.format),
      context_(format_.context.value_or(0)),
      max_shown_(MatchPass::look_ahead(job.automaton) + max_merged_excess),
      input_(input),
      printer_(printer),
      progress_(progress) {
    if (format_.shows_text) keep_for({0, 0});
}

void LiveOutput::match(const Match& match) {
    if (format_.shows_text) take_excerpt(match);
    if (query_.last) {
        last_ = match;
    } else {
        printer_.match(match, excerpt_);
    }
}

Flow LiveOutput::line(const Line& line) {
    printer_.line(line);
    return Flow::proceed;
}

void LiveOutput::before_read(Range held) {
    // A pipe's next read may wait for ever, and a file's does not.
    if (!input_.size() || held.end >= flushed_at_ + file_flush_bytes) {
        printer_.flush();
        flushed_at_ = held.end;
    }
    if (format_.shows_text && !input_.size()) keep_for(held);
    if (input_.is_terminal()) return;
    const auto into_range = [this](std::uint64_t offset) {
        return saturated_difference(std::min(offset, query_.range.end), query_.range.begin);
    };
    progress_.update(input_.name(), into_range(held.end), into_range(input_.size().value_or(0)));
}

void LiveOutput::finish() {
    if (last_) printer_.match(*last_, excerpt_);
}

/// Keeps the bytes that a match at `matched` would show.
void LiveOutput::keep_for(Range matched) {
    // A merged range that began too early is not shown, and the next can begin only near its end.
    if (matched.begin < query_.range.begin) {
        matched.begin = std::max(query_.range.begin, saturated_difference(matched.end, max_shown_));
    }
    if (saturated_difference(matched.end, matched.begin) > max_shown_) {
        throw InputError(input_.name() + ": the merged range at " + std::to_string(matched.begin) +
                         " is too long for --context; --json without it gives the range's end");
    }
    input_.keep_from(saturated_difference(matched.begin, context_));
}

void LiveOutput::take_excerpt(const Match& match) {
    // Under no other rule can a match be long, and under this one the next begins later.
    if (query_.overlap == Overlap::merge) keep_for({match.begin, match.end});
    const Range wanted{saturated_difference(match.begin, context_), match.end + context_};
    if (input_.awaits(wanted.end)) printer_.flush();

    // A file that was cut short since the search passed may lack some of them.
    std::string_view bytes = input_.peek(wanted);
    const auto take = [&bytes](std::string& part, std::uint64_t count) {
        part = bytes.substr(0, static_cast<std::size_t>(count));
        bytes.remove_prefix(part.size());
    };
    take(excerpt_.before, match.begin - wanted.begin);
    take(excerpt_.matched, match.end - match.begin);
    take(excerpt_.after, context_);
}

}  // namespace kmpdfa::tools
