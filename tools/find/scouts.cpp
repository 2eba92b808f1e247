#include "scouts.hpp"

#include <algorithm>
#include <exception>
#include <functional>

#include "walk.hpp"

namespace kmpdfa::tools {
namespace {

// Blocks begin small, so that an early match comes early. They grow while their matches fit.
constexpr std::uint32_t min_block_bytes = 64 << 10;
constexpr std::uint32_t max_block_bytes = 4 << 20;

/// `bytes`, or more for a long pattern, so that lead-ins stay a small part of what is read.
std::uint64_t lengthened(std::uint64_t bytes, const Automaton& automaton) {
    return std::max(bytes, std::uint64_t{8} * automaton.max_length());
}

}  // namespace

bool Scouts::pay_for(std::uint64_t bytes, const Automaton& automaton) noexcept {
    return bytes > lengthened(min_shared_bytes, automaton);
}

Scouts::Scouts(const Automaton& automaton, const Query& query, Input& input, Range span,
               unsigned threads)
    : automaton_(automaton),
      query_(query),
      input_(input),
      span_(span),
      frontier_(span.begin),
      block_bytes_(min_block_bytes),
      crew_(threads, std::bind_front(&Scouts::plan, this),
            std::bind_front(&Scouts::perform, this)) {}

bool Scouts::plan(Survey& survey) {
    const std::uint64_t end = std::min(frontier_ + lengthened(block_bytes_, automaton_), span_.end);
    survey.block = {frontier_, end};
    frontier_ = end;
    return survey.block.begin < end;
}

void Scouts::perform(Survey& survey, ReadBuffer& buffer, const std::atomic<bool>& dismissed) {
    const Range block = survey.block;
    const bool overlaps = query_.overlap == Overlap::yes;

    // These are local, because neighbouring slots share cache lines.
    std::vector<Match> matches = std::move(survey.matches);
    matches.clear();
    Range places = block;
    std::uint64_t count = 0;
    bool full = false;

    const auto on_match = [&](const Match& match) {
        const std::uint64_t anchor = query_.anchor(match);
        if (anchor < block.begin) {
            if (!overlaps) places.begin = std::max(match.end, block.begin);
        } else if (query_.wants(match)) {
            full = matches.size() == max_task_matches;
            if (full) {
                // The matches that share an anchor are settled together, or not at all.
                places.end = anchor;
                count -=
                    std::erase_if(matches, [&](auto& m) { return query_.anchor(m) == anchor; });
                return Flow::stop;
            }
            if (!query_.count_only) matches.push_back(match);
            if (++count == query_.max_count) return Flow::stop;
        }
        if (!overlaps) places.end = std::max(match.end, block.end);
        return Flow::proceed;
    };
    // A merged range may run through many blocks, and only the caller follows it.
    const std::uint64_t limit = block.end + lengthened(min_block_bytes, automaton_);
    const auto after_read = [&](Range held) {
        return dismissed || held.end > limit ? Flow::stop : Flow::proceed;
    };

    bool arrived = false;
    try {
        const std::uint64_t begin = std::max(Walk::lead_in(automaton_, block.begin), span_.begin);
        arrived =
            Walk(automaton_, query_, input_, buffer).run({begin, block.end}, on_match, after_read);
    } catch (const std::exception&) {
        // The caller searches the block itself, and meets the failure in its proper order.
    }
    if (!arrived && !full) places.begin = unbounded;
    survey = {block, places, count, std::move(matches)};
    fit_blocks(survey);
}

void Scouts::fit_blocks(const Survey& survey) noexcept {
    const auto bytes = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(survey.block.end - survey.block.begin, max_block_bytes));
    const std::size_t held = survey.matches.size();
    if (held < max_task_matches / 4) block_bytes_ = std::min(2 * bytes, max_block_bytes);
    if (held > max_task_matches / 2) block_bytes_ = std::max(bytes / 2, min_block_bytes);
}

}  // namespace kmpdfa::tools
