// The trie of a set of literals, with each state's restart state, in linear space. The failure
// layout keeps it, and the other layouts fill their rows from it. States are numbered as
// detail/trie.hpp describes. This is a view; trie_storage.hpp builds the arrays.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include <kmpdfa/detail/scan.hpp>

#include "builder/linked_step.hpp"

namespace kmpdfa::detail {

/// A state, and a pattern that begins with its prefix. The trie does not store that for every
/// state: LinkedTrie::pattern_through follows edges until it meets a landmark or a pattern's end.
/// Every state whose depth is a multiple of `spacing` has a landmark, except state 0.
struct Landmark {
    /// This costs half a byte a state, and a prefix is found within this many steps.
    static constexpr std::uint32_t spacing = 16;

    static constexpr bool is_at(std::size_t depth) noexcept {
        return depth > 0 && depth % spacing == 0;
    }

    State state;
    std::uint32_t pattern;
};

struct LinkedTrie {
    LinkedStep step;
    std::size_t fork_words;               ///< The size of `step.forks`.
    const std::uint8_t* byte_of;          ///< By class: its folded byte.
    std::span<const Landmark> landmarks;  ///< By rising state.

    /// An upper bound on the bytes of the links, the forks and the class map. The rows are not
    /// counted.
    static std::uint64_t bytes_for(std::uint64_t state_count, std::uint64_t pattern_count) noexcept;

    State restart(State state) const noexcept {
        return static_cast<State>(step.links[state].restart);
    }

    bool has_edge(State state) const noexcept {
        return step.links[state].is_fork || step.links[state].onward != 0;
    }

    /// Calls `use(byte, child)` for each edge of the trie, by rising folded byte.
    template <class Use>
    void for_each_edge(State state, Use use) const {
        step.for_each_edge(state,
                           [&](std::uint8_t label, State child) { use(byte_of[label], child); });
    }

    /// The first pattern in sorted order that begins with the prefix of `state`, which has `depth`.
    std::uint32_t pattern_through(State state, std::uint32_t depth,
                                  const Reports& reports) const noexcept;
};

}  // namespace kmpdfa::detail
