// Searching a text of any length in little memory, with pauses in which the search can be ended.
#pragma once

#include <algorithm>
#include <cstddef>

#include <kmpdfa/stream.hpp>

#include "characters.hpp"
#include "text.hpp"
#include "throwing.hpp"

namespace kmpdfa::python {

/// The units in a chunk: enough that calling an engine costs next to nothing, and few enough to
/// stay in the second-level cache.
inline constexpr std::size_t chunk_units = std::size_t{64} << 10;

/// Calls `on_match` with each match, in the text's units, and `pause` between chunks of the text. A
/// str is encoded a chunk at a time. It needs no interpreter's lock.
template <class OnMatch, class Pause>
void search_in_chunks(const Automaton& automaton, const Text& text, Overlap overlap,
                      OnMatch on_match, const Pause& pause) {
    Characters characters;
    const bool is_encoded = text.needs_encoding();
    const auto take = [&](Match match) {
        on_match(is_encoded ? characters.covering(match) : match);
    };
    if (text.size() <= chunk_units) {  // which is quicker to search without a stream
        const Window whole(text);
        if (is_encoded) characters.append(whole.bytes());
        return for_each_match(automaton, whole.bytes(), overlap, take);
    }
    Stream stream(automaton, overlap);
    for (std::size_t first = 0; first < text.size(); first += chunk_units) {
        if (first != 0) pause();
        const Window chunk(text, first, (std::min)(first + chunk_units, text.size()));
        if (is_encoded) characters.append(chunk.bytes());
        stream.feed(chunk.bytes(), take);
        if (is_encoded) characters.forget_before(stream.settled());
    }
    stream.finish(take);
}

}  // namespace kmpdfa::python
