#include "replace.hpp"

#include <cstddef>
#include <string>

#include "match_pass.hpp"
#include "match_stream.hpp"

namespace kmpdfa::tools {

std::uint64_t replace(Input& input, const Job& job, ReadBuffer& buffer, Printer& printer) {
    const InputQuery wanted = job.query_for(input);
    std::string kept;  // the input, from the offset `base` on
    std::uint64_t base = 0;
    std::uint64_t done = 0;  // all before this offset is copied or replaced
    const auto copy_to = [&](std::uint64_t end) {
        if (end <= done) return;
        printer.append({kept.data() + (done - base), static_cast<std::size_t>(end - done)});
        done = end;
    };
    std::uint64_t count = 0;
    const auto on_match = [&](const Match& match) {
        if (!wanted.query.wants(match) || count == wanted.query.max_count) return Flow::proceed;
        copy_to(match.begin);
        printer.append(job.replacement_for(match));
        done = match.end;
        ++count;
        return Flow::proceed;
    };

    MatchStream stream(wanted.automaton, wanted.query);
    for (;;) {
        const std::string_view chunk = input.read({stream.offset(), unbounded}, buffer);
        if (chunk.empty()) break;
        kept += chunk;
        stream.feed(chunk, on_match);
        copy_to(stream.settled());
        printer.flush();

        // Only a merged range reaches further back than this, and that is replaced, not copied.
        // Dropping only when half can go keeps the time linear.
        const auto spare = static_cast<std::size_t>(
            saturated_difference(kept.size(), MatchPass::max_lag(wanted.automaton)));
        if (2 * spare < kept.size()) continue;
        kept.erase(0, spare);
        base += spare;
    }
    const std::uint64_t end = stream.offset();
    input.leave_at(end);
    stream.finish(on_match);
    copy_to(end);
    return count;
}

}  // namespace kmpdfa::tools
