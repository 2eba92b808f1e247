// What a Stream keeps on the heap, once it needs a Selector.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <kmpdfa/automaton.hpp>
#include <kmpdfa/detail/ring.hpp>

#include "select/selector.hpp"

namespace kmpdfa::detail {

/// A Selector, and for whole words the text that it may ask for again.
class StreamSelection::Hidden {
public:
    Hidden(const Automaton& automaton, Overlap overlap)
        : automaton_(automaton),
          past_(automaton.whole_words() ? automaton.max_length() + 2 * word_context : 0),
          selector(machine_of(automaton), criteria_of(automaton), overlap) {
        if (overlap > Overlap::no) selector.reserve();
    }

    const Ring* past() const noexcept { return &past_; }

    void start(std::uint64_t offset, Bytes before) noexcept {
        const auto known = static_cast<std::size_t>(
            std::min<std::uint64_t>({before.size(), word_context, offset}));
        past_.store(offset - known, before.view().substr(before.size() - known));
        selector.start(offset, offset - known);
    }

    void close() noexcept {
        const Text text = selector.text();
        selector.close();
        const auto consumed = static_cast<std::size_t>(selector.consumed() - text.base);
        past_.store(text.base, text.chunk.view().substr(0, consumed));
    }

private:
    Automaton automaton_;  // outlives the selector, which hands its room back to it
    Ring past_;

public:
    Selector selector;
};

}  // namespace kmpdfa::detail
