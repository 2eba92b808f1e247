// The library's searches, in forms for which a lack of memory is an exception.
//
// A search of a buffer is noexcept, so it ends the process if it needs memory and gets none. The
// tables that it may need are built beforehand by prepare(). But a rule that looks ahead also needs
// room for the matches that wait, which no call can promise while other searches run. Those rules
// therefore go through a Stream, which throws, unless the search is a small one.
#pragma once

#include <cstddef>
#include <optional>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/stream.hpp>

namespace kmpdfa::python {

/// Whether a match may have to wait for what follows it.
inline bool looks_ahead(const Automaton& automaton, Overlap overlap) noexcept {
    return overlap > Overlap::no && !detail::engine_rule(detail::machine_of(automaton),
                                                         detail::criteria_of(automaton), overlap);
}

/// Whether a search is small enough to do without a Stream, which would add a quarter to the time
/// of a call on a line of text. Such a search uses the room that prepare() set aside. If another
/// search is using that, it allocates a few KiB of its own.
inline bool is_small(const Automaton& automaton, Bytes text) noexcept {
    constexpr std::size_t most_text_bytes = 1024;
    constexpr std::size_t most_pattern_bytes = 128;
    return text.size() <= most_text_bytes && automaton.max_length() <= most_pattern_bytes;
}

/// Text that is further than this from a match's end cannot affect the match. It counts bytes, and
/// so is also enough as a count of characters.
inline std::size_t margin_of(const Automaton& automaton) noexcept {
    return automaton.max_length() + word_context;
}

template <class OnMatch>
void for_each_match(const Automaton& automaton, Bytes text, Overlap overlap, OnMatch on_match) {
    if (looks_ahead(automaton, overlap) && !is_small(automaton, text)) {
        Stream stream(automaton, overlap);
        stream.feed(text, on_match);
        stream.finish(on_match);
    } else {
        automaton.prepare(overlap);
        for (const Match match : automaton.find_all(text, overlap)) on_match(match);
    }
}

/// What a search of one part of a text tells about the text's first match.
struct Finding {
    std::optional<Match> match;  ///< The match, if nothing after that part can change it.
    std::size_t open_bytes;      ///< Otherwise it begins at most this far before the part's end.
};

/// Looks for the first match from `from` on. `is_last` says that the text ends with `chunk`.
inline Finding find_in_chunk(const Automaton& automaton, Bytes chunk, std::size_t from,
                             Overlap overlap, bool is_last) {
    std::optional<Match> first;
    if (!looks_ahead(automaton, overlap) || (is_last && is_small(automaton, chunk))) {
        automaton.prepare(overlap);
        first = automaton.find(chunk, from, overlap);
        if (first && !is_last && first->end + word_context > chunk.size()) first.reset();
        return {first, margin_of(automaton)};
    }
    const auto take = [&](Match match) {
        first = match;
        return Flow::stop;
    };
    Stream stream(automaton, overlap);
    stream.start_at(from, chunk.view().substr(0, from));
    stream.feed(chunk.view().substr(from), take);
    const auto open_bytes = static_cast<std::size_t>(chunk.size() - stream.settled());
    if (!first && is_last) stream.finish(take);
    return {first, open_bytes};
}

inline std::optional<Match> find_last_in(const Automaton& automaton, Bytes text,
                                         std::size_t until) {
    automaton.prepare(Overlap::yes);
    return automaton.find_last(text, until);
}

}  // namespace kmpdfa::python
