// From string literals to the rows of an automaton (Aho-Corasick), in C++11's constant expressions.
//
// State 0 is the start, and state n stands for a pattern up to the n-th byte of all of them. An
// edge is named by the state that it leads to. The edges that can follow an input form one chain:
// those that extend its longest suffix come first, and then those of ever shorter ones.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace kmpdfa {
namespace detail {

struct Row {
    uint8_t label;       ///< The byte on the edge into this state.
    uint8_t next_edge;   ///< What to try if that is not the byte; 0 ends the chain.
    uint8_t first_edge;  ///< What to try first from this state.
    uint8_t ending;      ///< The pattern that ends here, plus one; or 0.
};

struct Literal {
    const char* bytes;
    size_t length;
};

constexpr uint8_t fold(uint8_t byte, bool ignore_case) {
    return ignore_case && byte >= 'A' && byte <= 'Z' ? static_cast<uint8_t>(byte | 0x20) : byte;
}

template <size_t Count>
struct PatternList {
    bool ignore_case;
    Literal patterns[Count];

    /// The bytes of the patterns before this one.
    constexpr size_t start(size_t pattern = Count) const {
        return pattern == 0 ? 0 : start(pattern - 1) + patterns[pattern - 1].length;
    }

    constexpr bool are_strings(size_t from = 0) const {
        return from == Count || (at(from, patterns[from].length) == 0 && are_strings(from + 1));
    }

    constexpr bool has_empty(size_t from = 0) const {
        return from < Count && (patterns[from].length == 0 || has_empty(from + 1));
    }

    constexpr Row row(size_t state) const {
        return state == 0 ? Row{0, 0, edge({0, 0}, 0, 0), 0} : row_of(prefix_of(0, state));
    }

    struct Prefix {
        size_t pattern;
        size_t length;
    };

    constexpr Prefix prefix_of(size_t pattern, size_t bytes) const {
        return bytes <= patterns[pattern].length
                   ? Prefix{pattern, bytes}
                   : prefix_of(pattern + 1, bytes - patterns[pattern].length);
    }

    constexpr Row row_of(Prefix own) const {
        return {at(own.pattern, own.length - 1),
                edge({own.pattern, own.length - 1}, own.length - 1, own.pattern + 1),
                edge(own, own.length, 0), ending(own, 0, 0)};
    }

    constexpr uint8_t at(size_t pattern, size_t offset) const {
        return fold(static_cast<uint8_t>(patterns[pattern].bytes[offset]), ignore_case);
    }

    /// Whether `input` ends with the first `length` bytes of `pattern`.
    constexpr bool ends_with(Prefix input, size_t pattern, size_t length) const {
        return length == 0 || (at(input.pattern, input.length - 1) == at(pattern, length - 1) &&
                               ends_with({input.pattern, input.length - 1}, pattern, length - 1));
    }

    /// The first pattern from `pattern` on that goes on after the last `length` bytes of `input`,
    /// or Count.
    constexpr size_t extending(Prefix input, size_t length, size_t pattern) const {
        return pattern == Count ||
                       (patterns[pattern].length > length && ends_with(input, pattern, length))
                   ? pattern
                   : extending(input, length, pattern + 1);
    }

    /// The first edge after `input` from its suffix of `length` bytes and from `pattern` on, or
    /// else from a shorter suffix.
    constexpr uint8_t edge(Prefix input, size_t length, size_t pattern) const {
        return extending(input, length, pattern) < Count
                   ? static_cast<uint8_t>(start(extending(input, length, pattern)) + length + 1)
               : length == 0 ? uint8_t{0}
                             : edge(input, length - 1, 0);
    }

    /// Row::ending, given the best of the patterns before `pattern`.
    constexpr uint8_t ending(Prefix input, size_t pattern, size_t best) const {
        return pattern == Count ? static_cast<uint8_t>(best)
                                : ending(input, pattern + 1,
                                         is_better(input, pattern, best) ? pattern + 1 : best);
    }

    constexpr bool is_better(Prefix input, size_t pattern, size_t best) const {
        return patterns[pattern].length <= input.length &&
               (best == 0 || patterns[pattern].length > patterns[best - 1].length) &&
               ends_with(input, pattern, patterns[pattern].length);
    }
};

template <size_t... Sizes>
constexpr PatternList<sizeof...(Sizes)> list_of(bool ignore_case,
                                                const char (&... literals)[Sizes]) {
    return {ignore_case, {{literals, Sizes - 1}...}};
}

}  // namespace detail
}  // namespace kmpdfa
