// The longest match that begins a text, and the longest that ends it.
#include <algorithm>

#include <kmpdfa/automaton.hpp>

#include "select/selector.hpp"
#include "variant.hpp"

namespace kmpdfa {
namespace {

using detail::Table;

bool begins_with(Bytes text, const Table& table, std::uint32_t pattern) noexcept {
    const Bytes folded(table.folded_bytes + table.pattern_starts[pattern], table.length(pattern));
    if (!table.ignore_case) return text.view().starts_with(folded.view());
    return text.size() >= folded.size() &&
           std::ranges::equal(text.view().substr(0, folded.size()), folded, {},
                              [](std::uint8_t byte) { return detail::fold(byte); });
}

/// Steps through the table while the text read so far is a prefix of several patterns, which for
/// most texts takes a few steps. Once a single pattern is left, it is compared directly, because
/// its rows are unlikely to be in the cache.
std::optional<Match> prefix_by_table(const Table& table, const detail::Boundaries& boundaries,
                                     Bytes bytes) noexcept {
    const detail::Text text{.chunk = bytes, .is_last = true};
    std::optional<Match> longest;
    const auto offer = [&](std::uint32_t pattern) {
        const std::uint32_t end = table.length(pattern);
        if (boundaries.may_end(text, end) == detail::Verdict::yes) longest = {0, end, pattern};
    };
    table.with_step([&](auto step) {
        State state = 0;
        for (std::size_t end = 1; end <= std::min<std::size_t>(bytes.size(), table.longest);
             ++end) {
            state = step(state, bytes.data()[end - 1]);
            if (table.lies_within(state, end - 1)) return;
            if (!table.shares_prefix(state)) {
                const std::uint32_t pattern = table.prefixes[state].pattern;
                if (begins_with(bytes, table, pattern)) offer(pattern);
                return;
            }
            if (table.accepts(state) && table.length(table.pattern_at(state)) == end)
                offer(table.pattern_at(state));
        }
    });
    return longest;
}

}  // namespace

std::optional<Match> Automaton::find_prefix(Bytes text) const noexcept {
    const Table& table = detail::table_of(*this);
    if (table.has_states()) {
        return prefix_by_table(table, detail::boundaries_of(*machine_, criteria_), text);
    }
    detail::Selector selector(*machine_, criteria_, Overlap::yes);
    selector.open_buffer(text.view().substr(0, table.longest + word_context), 0, false);
    Match longest;
    while (const Match* const match = selector.next()) {
        if (match->begin == 0 && match->end > longest.end) longest = *match;
    }
    return longest.end != 0 ? std::optional(longest) : std::nullopt;
}

std::optional<Match> Automaton::find_suffix(Bytes text) const noexcept {
    detail::Selector selector(*machine_, criteria_, Overlap::yes);
    const std::size_t from = text.size() - std::min(text.size(), max_length() + word_context);
    selector.start(from, from);
    selector.open(text.view().substr(from), nullptr, true, false);
    for (; const Match* const match = selector.next(); selector.skip_shorter()) {
        if (match->end == text.size()) return *match;
    }
    return std::nullopt;
}

}  // namespace kmpdfa
