#include "replace.hpp"

#include <kmpdfa/splitter.hpp>

namespace kmpdfa::tools {

std::uint64_t replace(Input& input, const Job& job, ReadBuffer& buffer, Printer& printer) {
    const Query& query = job.request.query;
    std::uint64_t count = 0;
    const auto on_data = [&](std::string_view data) { printer.append(data); };
    const auto on_match = [&](const Match& match, std::string_view matched) {
        if (!query.wants(match) || count == query.max_count) return printer.append(matched);
        printer.append(job.replacements.at(job.naming.encoding_of(match.pattern)));
        ++count;
    };
    Splitter splitter(job.automaton_for(input), query.overlap);
    for (;;) {
        const std::string_view chunk = input.read({splitter.offset(), unbounded}, buffer);
        if (chunk.empty()) break;
        splitter.feed(chunk, on_data, on_match);
        printer.flush();
    }
    input.leave_at(splitter.offset());
    splitter.finish(on_data, on_match);
    return count;
}

}  // namespace kmpdfa::tools
