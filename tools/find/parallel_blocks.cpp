#include "parallel_blocks.hpp"

#include <algorithm>
#include <exception>
#include <functional>

#include "match_pass.hpp"

namespace kmpdfa::tools {
namespace {

// The first blocks are small, so that an early match is printed early. Later ones double while they
// have few matches, and halve when they come near max_task_matches.
constexpr std::uint32_t min_block_bytes = 64 << 10;
constexpr std::uint32_t max_block_bytes = 4 << 20;

/// `bytes`, or more if a pattern is long. A worker also reads a longest pattern's length before its
/// block, and that should stay a small part of its work.
std::uint64_t widened_for_lead_in(std::uint64_t bytes, const Automaton& automaton) {
    return std::max(bytes, std::uint64_t{8} * automaton.max_length());
}

}  // namespace

bool ParallelBlocks::are_worthwhile(std::uint64_t bytes, const Automaton& automaton) noexcept {
    return bytes > widened_for_lead_in(min_parallel_bytes, automaton);
}

ParallelBlocks::ParallelBlocks(const Automaton& automaton, const Query& query, Input& input,
                               Range part, unsigned threads)
    : automaton_(automaton),
      query_(query),
      input_(input),
      part_(part),
      next_begin_(part.begin),
      block_bytes_(min_block_bytes),
      pool_(threads, std::bind_front(&ParallelBlocks::plan, this),
            std::bind_front(&ParallelBlocks::perform, this)) {}

bool ParallelBlocks::plan(BlockResult& result) {
    const std::uint64_t end =
        std::min(next_begin_ + widened_for_lead_in(block_bytes_, automaton_), part_.end);
    result.block = {next_begin_, end};
    next_begin_ = end;
    return result.block.begin < end;
}

void ParallelBlocks::perform(BlockResult& result, ReadBuffer& buffer,
                             const std::atomic<bool>& cancelled) {
    const Range block = result.block;
    const bool overlaps = query_.overlap == Overlap::yes;

    // The worker writes to local variables, because neighbouring slots share cache lines.
    std::vector<Match> matches = std::move(result.matches);
    matches.clear();
    Range covered = block;
    std::uint64_t count = 0;
    bool full = false;

    const auto on_match = [&](const Match& match) {
        const std::uint64_t anchor = query_.anchor(match);
        if (anchor < block.begin) {
            if (!overlaps) covered.begin = std::max(match.end, block.begin);
        } else if (query_.wants(match)) {
            full = matches.size() == max_task_matches;
            if (full) {
                // The caller goes on at this anchor, and so will find all of its matches again.
                covered.end = anchor;
                count -=
                    std::erase_if(matches, [&](auto& m) { return query_.anchor(m) == anchor; });
                return Flow::stop;
            }
            if (!query_.count_only) matches.push_back(match);
            if (++count == query_.max_count) return Flow::stop;
        }
        if (!overlaps) covered.end = std::max(match.end, block.end);
        return Flow::proceed;
    };
    // A merged range may run through many blocks, and only the caller follows it.
    const std::uint64_t limit = block.end + widened_for_lead_in(min_block_bytes, automaton_);
    const auto after_read = [&](Range held) {
        return cancelled || held.end > limit ? Flow::stop : Flow::proceed;
    };

    bool arrived = false;
    try {
        const std::uint64_t begin =
            std::max(MatchPass::lead_in(automaton_, block.begin), part_.begin);
        arrived = MatchPass(automaton_, query_, input_, buffer)
                      .run({begin, block.end}, on_match, after_read);
    } catch (const std::exception&) {
        // The caller searches the block itself, and meets the failure in its proper order.
    }
    if (!arrived && !full) covered.begin = unbounded;
    result = {block, covered, count, std::move(matches)};
    adapt_block_size(result);
}

void ParallelBlocks::adapt_block_size(const BlockResult& result) noexcept {
    const auto bytes = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(result.block.end - result.block.begin, max_block_bytes));
    const std::size_t held = result.matches.size();
    if (held < max_task_matches / 4) block_bytes_ = std::min(2 * bytes, max_block_bytes);
    if (held > max_task_matches / 2) block_bytes_ = std::max(bytes / 2, min_block_bytes);
}

}  // namespace kmpdfa::tools
