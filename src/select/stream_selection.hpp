// What a Stream keeps on the heap, once it needs a Selector.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <kmpdfa/automaton.hpp>

#include "select/selector.hpp"

namespace kmpdfa::detail {

/// A Selector, and the text that it may ask for again.
class StreamSelection::Hidden {
public:
    Hidden(const Automaton& automaton, Overlap overlap)
        : automaton_(automaton),
          past_(history_for(automaton)),
          selector(machine_of(automaton), criteria_of(automaton), overlap) {
        if (overlap > Overlap::no) selector.reserve();
    }

    const History* past() const noexcept { return &past_; }

    void start(std::uint64_t offset, Bytes before) noexcept {
        const auto known = static_cast<std::size_t>(
            std::min<std::uint64_t>({before.size(), word_context, offset}));
        past_.start(offset - known);
        past_.add(offset - known, before.view().substr(before.size() - known));
        selector.start(offset, offset - known);
    }

    void open(Bytes chunk, bool is_last, bool may_stop) noexcept {
        past_.peek(selector.consumed(), chunk);
        selector.open(chunk, &past_, is_last, may_stop);
    }

    void close() noexcept {
        const Text text = selector.text();
        selector.close();
        const auto consumed = static_cast<std::size_t>(selector.consumed() - text.base);
        past_.add(text.base, text.chunk.view().substr(0, consumed));
    }

private:
    /// The tests read one character on each side of an occurrence, and the one after it may come in
    /// a later chunk. So the history holds a longest pattern and two characters.
    static History history_for(const Automaton& automaton) {
        const Criteria criteria = criteria_of(automaton);
        const std::size_t kept = automaton.max_length() + 2 * word_context;
        if (criteria.has(Criteria::stateless)) return {kept, automaton.max_length()};
        return {criteria.reads_neighbours() ? kept : 0, 0};
    }

    Automaton automaton_;  // which the selector refers to
    History past_;

public:
    Selector selector;
};

}  // namespace kmpdfa::detail
