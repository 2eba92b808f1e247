// From the trie to the rows that a matcher keeps in flash, one for each state.
//
// An edge is named by the state that it leads to. The edges to try from a state form one chain,
// which 0 ends. A step takes the first edge whose label is the byte, and otherwise leads to 0.
#pragma once

#include "trie.h"

namespace kmpdfa {
namespace detail {

/// For patterns that may stand anywhere. A chain holds the state's own edges, and then those of
/// ever shorter suffixes of its bytes.
template <class Patterns>
struct RowsAnywhere {
    using Text = detail::Text<typename Checked<Patterns, false>::Type>;
    using State = StateOf<typename Text::List>;
    using Trie = Array<Nodes<Text>>;
    using Suffix = Array<Suffixes<Text>>;

    struct Item {
        uint8_t label;     ///< The byte on the edge into this state.
        uint8_t ending;    ///< The longest pattern that ends here, plus one; or 0.
        State next_edge;   ///< What to try if the label is not the byte.
        State first_edge;  ///< What to try first from this state.
    };

    static constexpr size_t count = Nodes<Text>::count;

    static constexpr Item item(size_t state) {
        return {Trie::items[state].label, static_cast<uint8_t>(ending(state)),
                static_cast<State>(edge(Trie::items[state].sibling, Trie::items[state].parent)),
                static_cast<State>(edge(Trie::items[state].child, state))};
    }

    /// `own` unless it is 0, and then the first edge from a shorter suffix of `state`.
    static constexpr size_t edge(size_t own, size_t state) {
        return own != 0 || state == 0
                   ? own
                   : edge(Trie::items[Suffix::items[state]].child, Suffix::items[state]);
    }

    static constexpr size_t ending(size_t state) {
        return state == 0 || Trie::items[state].ending != 0 ? Trie::items[state].ending
                                                            : ending(Suffix::items[state]);
    }
};

/// For patterns that begin a line. A chain holds only the state's own edges.
template <class Patterns>
struct RowsOfLines {
    using Text = detail::Text<typename Checked<Patterns, true>::Type>;
    using State = StateOf<typename Text::List>;
    using Trie = Array<Nodes<Text>>;

    struct Item {
        uint8_t label;
        uint8_t ending;  ///< The longest pattern that begins the state's bytes, plus one; or 0.
        State next_edge;
        State first_edge;
        uint8_t past;  ///< How many of the state's bytes come after that pattern.
    };

    static constexpr size_t count = Nodes<Text>::count;

    static constexpr Item item(size_t state) {
        return row(Trie::items[state], Trie::items[last_end(state)]);
    }

    static constexpr Item row(Node node, Node end) {
        return {node.label, static_cast<uint8_t>(end.ending), static_cast<State>(node.sibling),
                static_cast<State>(node.child), static_cast<uint8_t>(node.depth - end.depth)};
    }

    /// The last state on the way to this one in which a pattern ends, or 0.
    static constexpr size_t last_end(size_t state) {
        return state == 0 || Trie::items[state].ending != 0 ? state
                                                            : last_end(Trie::items[state].parent);
    }
};

}  // namespace detail
}  // namespace kmpdfa
