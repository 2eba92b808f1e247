// From a list of patterns to their trie, in C++11's constant expressions.
//
// A state stands for a prefix of a pattern, and state 0 for the empty one. Each pattern in turn
// adds a state for each of its bytes past those that it shares with an earlier pattern. For "he",
// "hi" and "she" the states are 0, h, he, hi, s, sh and she.
//
// C++11 has no loops or variables here, so the work is done in stages. Each stage is an Array,
// whose items are computed from the stages before it. None of them is in the program.
#pragma once

#include "arguments.h"

namespace kmpdfa {
namespace detail {

template <size_t... Indices>
struct IndexList {
    template <size_t... Last>
    using Doubled = IndexList<Indices..., (sizeof...(Indices) + Indices)..., Last...>;
};

/// Its List holds 0 to Count - 1.
template <size_t Count>
struct IndicesBelow {
    using Half = typename IndicesBelow<Count / 2>::List;
    using List = typename If<Count % 2 == 0, typename Half::template Doubled<>,
                             typename Half::template Doubled<Count - 1>>::Type;
};

template <>
struct IndicesBelow<0> {
    using List = IndexList<>;
};

/// A constant for each item, since compilers limit the steps that one constant may take.
template <class Stage, size_t Index>
struct ItemOf {
    static constexpr typename Stage::Item value = Stage::item(Index);
};

/// Stage::item(index) for each index below Stage::count.
template <class Stage, class Indices = typename IndicesBelow<Stage::count>::List>
struct Array;

template <class Stage, size_t... Indices>
struct Array<Stage, IndexList<Indices...>> {
    static constexpr typename Stage::Item items[] = {ItemOf<Stage, Indices>::value...};
};

constexpr uint8_t fold(uint8_t byte, bool ignore_case) {
    return ignore_case && byte >= 'A' && byte <= 'Z' ? static_cast<uint8_t>(byte | 0x20) : byte;
}

/// The patterns' bytes, folded if case is ignored.
template <class Patterns>
struct Text {
    using List = decltype(Patterns::kmpdfa_list());
    static constexpr List list = Patterns::kmpdfa_list();

    static constexpr size_t length(size_t pattern) { return list.patterns[pattern].length; }

    static constexpr uint8_t at(size_t pattern, size_t offset) {
        return fold(static_cast<uint8_t>(list.patterns[pattern].bytes[offset]), list.ignore_case);
    }
};

/// For each pattern, the longest prefix that it shares with an earlier one.
template <class Text>
struct SharedPrefixes {
    struct Item {
        size_t length;
        size_t pattern;  ///< The first that has the prefix.
    };

    static constexpr size_t count = Text::List::count;

    static constexpr Item item(size_t pattern) {
        return pattern == 0 ? Item{0, 0} : longest(pattern, 0, pattern);
    }

    static constexpr Item longest(size_t pattern, size_t from, size_t to) {
        return to - from == 1 ? Item{common(pattern, from, 0), from}
                              : longer(longest(pattern, from, (from + to) / 2),
                                       longest(pattern, (from + to) / 2, to));
    }

    static constexpr Item longer(Item first, Item second) {
        return second.length > first.length ? second : first;
    }

    static constexpr size_t common(size_t one, size_t other, size_t known) {
        return known < Text::length(one) && known < Text::length(other) &&
                       Text::at(one, known) == Text::at(other, known)
                   ? common(one, other, known + 1)
                   : known;
    }
};

/// For each pattern, the run of states that it adds.
template <class Text>
struct Branches {
    struct Item {
        size_t fork;   ///< The state of the shared prefix.
        size_t first;  ///< The first state that it adds, if `added` is not 0.
        size_t added;
        size_t end;  ///< The state of the whole pattern.
    };

    static constexpr size_t count = Text::List::count;

    using Shared = Array<SharedPrefixes<Text>>;

    static constexpr Item item(size_t pattern) {
        return {fork(pattern), first(pattern), added(pattern),
                added(pattern) == 0 ? fork(pattern) : state(pattern, Text::length(pattern))};
    }

    static constexpr size_t added(size_t pattern) {
        return Text::length(pattern) - Shared::items[pattern].length;
    }

    static constexpr size_t first(size_t pattern) {
        return pattern == 0 ? 1 : first(pattern - 1) + added(pattern - 1);
    }

    /// The state of a prefix that this pattern adds.
    static constexpr size_t state(size_t pattern, size_t length) {
        return first(pattern) + length - Shared::items[pattern].length - 1;
    }

    static constexpr size_t fork(size_t pattern) {
        return state(Shared::items[pattern].pattern, Shared::items[pattern].length);
    }
};

/// A state of the trie. Where a field names a child, a sibling or an ending, 0 means none.
struct Node {
    size_t pattern;  ///< The state stands for the first `depth` bytes of this one.
    size_t depth;
    uint8_t label;  ///< The last of those bytes.
    size_t parent;
    size_t child;    ///< The first.
    size_t sibling;  ///< The parent's next child.
    size_t ending;   ///< The first pattern that is just those bytes, plus one.
};

template <class Text>
struct Nodes {
    using Item = Node;
    using Branch = Array<Branches<Text>>;

    static constexpr size_t patterns = Text::List::count;
    static constexpr size_t count =
        Branch::items[patterns - 1].first + Branch::items[patterns - 1].added;

    static constexpr Node item(size_t state) {
        return state == 0 ? Node{0, 0, 0, 0, 1, 0, 0} : added_by(owner(state, 0, patterns), state);
    }

    /// The last pattern in the range whose run does not begin after `state`.
    static constexpr size_t owner(size_t state, size_t from, size_t to) {
        return to - from == 1 ? from
               : Branch::items[(from + to) / 2].first <= state
                   ? owner(state, (from + to) / 2, to)
                   : owner(state, from, (from + to) / 2);
    }

    static constexpr Node added_by(size_t pattern, size_t state) {
        return node(
            pattern, state, Text::length(pattern) - (Branch::items[pattern].end - state),
            state == Branch::items[pattern].first ? Branch::items[pattern].fork : state - 1);
    }

    static constexpr Node node(size_t pattern, size_t state, size_t depth, size_t parent) {
        return {pattern,
                depth,
                Text::at(pattern, depth - 1),
                parent,
                depth < Text::length(pattern) ? state + 1 : branch_off(state, pattern + 1),
                branch_off(parent, pattern + 1),
                ending(state, pattern)};
    }

    /// The first child of `state` that this pattern or a later one adds.
    static constexpr size_t branch_off(size_t state, size_t pattern) {
        return pattern == patterns ? 0
               : Branch::items[pattern].fork == state && Branch::items[pattern].added != 0
                   ? Branch::items[pattern].first
                   : branch_off(state, pattern + 1);
    }

    static constexpr size_t ending(size_t state, size_t pattern) {
        return pattern == patterns                   ? 0
               : Branch::items[pattern].end == state ? pattern + 1
                                                     : ending(state, pattern + 1);
    }
};

/// For each state, the state of the longest shorter suffix of its bytes (Aho-Corasick's failure
/// link).
template <class Text>
struct Suffixes {
    using Item = size_t;
    using Trie = Array<Nodes<Text>>;

    static constexpr size_t count = Nodes<Text>::count;

    static constexpr size_t item(size_t state) {
        return Trie::items[state].depth < 2 ? 0 : longest(state, 1, Trie::items[state].depth);
    }

    /// Among the suffixes that begin in this range of offsets.
    static constexpr size_t longest(size_t state, size_t from, size_t to) {
        return to - from == 1
                   ? walk(child(0, Trie::items[state].pattern, from), Trie::items[state].pattern,
                          from + 1, Trie::items[state].depth)
                   : or_later(longest(state, from, (from + to) / 2), state, (from + to) / 2, to);
    }

    static constexpr size_t or_later(size_t found, size_t state, size_t from, size_t to) {
        return found != 0 ? found : longest(state, from, to);
    }

    /// Where a pattern's bytes from `at` to `end` lead from `state`, or 0 if they leave the trie.
    static constexpr size_t walk(size_t state, size_t pattern, size_t at, size_t end) {
        return state == 0 || at == end ? state
                                       : walk(child(state, pattern, at), pattern, at + 1, end);
    }

    static constexpr size_t child(size_t state, size_t pattern, size_t at) {
        return labelled(Trie::items[state].child, Text::at(pattern, at));
    }

    static constexpr size_t labelled(size_t state, uint8_t byte) {
        return state == 0 || Trie::items[state].label == byte
                   ? state
                   : labelled(Trie::items[state].sibling, byte);
    }
};

}  // namespace detail
}  // namespace kmpdfa
