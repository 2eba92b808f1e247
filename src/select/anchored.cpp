// The longest match that begins a text, and the longest that ends it.
#include <algorithm>

#include <kmpdfa/automaton.hpp>

#include "select/selector.hpp"
#include "variant.hpp"

namespace kmpdfa {
namespace {

using detail::Table;

/// Walks for as long as the text is a prefix of a pattern. That is a step or two for most texts.
std::optional<Match> prefix_by_table(const Table& table, const detail::Boundaries& boundaries,
                                     Bytes bytes) noexcept {
    const detail::Text text{.chunk = bytes, .is_last = true};
    std::optional<Match> longest;
    table.with_step([&](auto step) {
        State state = 0;
        for (std::size_t end = 1; end <= bytes.size(); ++end) {
            state = step(state, bytes.data()[end - 1]);
            if (table.lies_within(state, end - 1)) return;
            if (table.accepts(state) && table.length(table.pattern_at(state)) == end &&
                boundaries.may_end(text, end) == detail::Verdict::yes) {
                longest = Match{0, end, table.pattern_at(state)};
            }
            if (end == table.longest) return;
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
    std::optional<Match> longest;
    while (const Match* const match = selector.next()) {
        if (match->begin == 0 && (!longest || match->end > longest->end)) longest = *match;
    }
    return longest;
}

std::optional<Match> Automaton::find_suffix(Bytes text) const noexcept {
    detail::Selector selector(*machine_, criteria_, Overlap::yes);
    selector.open_buffer(text, text.size() - std::min(text.size(), max_length()), false);
    for (; const Match* const match = selector.next(); selector.skip_shorter()) {
        if (match->end == text.size()) return *match;
    }
    return std::nullopt;
}

}  // namespace kmpdfa
