// From the arguments of a matcher's macro to a list of patterns, or to one error.
//
// After an error a list of one harmless pattern takes the place of the faulty one, so that no
// further errors follow.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "flash_strings.h"

namespace kmpdfa {
namespace detail {

constexpr size_t max_patterns = 255, max_length = 255, max_bytes = 4096;

/// It halves the range, since compilers limit the depth of calls in a constant expression.
constexpr size_t sum(const size_t* numbers, size_t from, size_t to) {
    return to - from == 1 ? numbers[from]
                          : sum(numbers, from, (from + to) / 2) + sum(numbers, (from + to) / 2, to);
}

template <size_t... Numbers>
struct Sum {
    static constexpr size_t numbers[] = {Numbers...};
    static constexpr size_t value = sum(numbers, 0, sizeof...(Numbers));
};

template <bool Condition, class Then, class Else>
struct If {
    using Type = Then;
};

template <class Then, class Else>
struct If<false, Then, Else> {
    using Type = Else;
};

struct Literal {
    const char* bytes;
    size_t length;
};

template <size_t Count, size_t Bytes>
struct PatternList {
    static constexpr bool is_of_literals = true;
    static constexpr size_t count = Count, bytes = Bytes;
    using State = typename If<(Bytes < 256), uint8_t, uint16_t>::Type;

    bool ignore_case;
    Literal patterns[Count];
};

template <class List>
using StateOf = typename List::State;

template <size_t... Sizes>
constexpr PatternList<sizeof...(Sizes), Sum<(Sizes - 1)...>::value> list_of(
    bool ignore_case, const char (&... literals)[Sizes]) {
    return {ignore_case, {{literals, Sizes - 1}...}};
}

template <class... Arguments>
struct NotLiterals : PatternList<1, 1> {
    static_assert(sizeof...(Arguments) == 0,
                  "kmpdfa: a pattern must be a string literal in double quotes, with no F()");

    static constexpr bool is_of_literals = false;

    constexpr NotLiterals() : PatternList<1, 1>{false, {{"?", 1}}} {}
};

/// Since `ignore_case` is a bool, this is chosen only if the other does not fit.
template <class... Arguments>
constexpr NotLiterals<Arguments...> list_of(int, const Arguments&...) {
    return {};
}

enum class Fault { none, not_a_literal, empty, too_long, too_many, too_large, inner_line_feed };

constexpr bool has_inner_line_feed(Literal pattern, size_t from = 0) {
    return from + 1 < pattern.length &&
           (pattern.bytes[from] == '\n' || has_inner_line_feed(pattern, from + 1));
}

constexpr Fault fault_of(Literal pattern, bool for_lines) {
    return pattern.bytes[pattern.length] != 0          ? Fault::not_a_literal
           : pattern.length == 0                       ? Fault::empty
           : pattern.length > max_length               ? Fault::too_long
           : for_lines && has_inner_line_feed(pattern) ? Fault::inner_line_feed
                                                       : Fault::none;
}

constexpr Fault first_of(Fault one, Fault other) {
    return one != Fault::none ? one : other;
}

template <class List>
constexpr Fault fault_in(const List& list, bool for_lines, size_t from = 0,
                         size_t to = List::count) {
    return List::count > max_patterns ? Fault::too_many
           : List::bytes > max_bytes  ? Fault::too_large
           : to - from == 1           ? fault_of(list.patterns[from], for_lines)
                                      : first_of(fault_in(list, for_lines, from, (from + to) / 2),
                                                 fault_in(list, for_lines, (from + to) / 2, to));
}

/// The first is passed over if the compiler cannot read a pattern, as with an array that changes.
template <class Patterns, bool ForLines, Fault Found = fault_in(Patterns::kmpdfa_list(), ForLines)>
constexpr Fault find_fault(int) {
    return Found;
}

template <class Patterns, bool ForLines>
constexpr Fault find_fault(long) {
    return Fault::not_a_literal;
}

struct Harmless {
    static constexpr PatternList<1, 1> kmpdfa_list() { return {false, {{"?", 1}}}; }
};

template <class Patterns, bool ForLines>
struct Checked {
    static constexpr Fault fault = find_fault<Patterns, ForLines>(0);

    // NotLiterals has given its own error.
    static_assert(fault != Fault::not_a_literal ||
                      !decltype(Patterns::kmpdfa_list())::is_of_literals,
                  "kmpdfa: a pattern must be a string literal, not an array");
    static_assert(fault != Fault::empty, "kmpdfa: a pattern is empty");
    static_assert(fault != Fault::too_long, "kmpdfa: a pattern has over 255 bytes");
    static_assert(fault != Fault::too_many, "kmpdfa: there are over 255 patterns");
    static_assert(fault != Fault::too_large, "kmpdfa: the patterns have over 4,096 bytes in all");
    static_assert(fault != Fault::inner_line_feed,
                  "kmpdfa: a line matcher's pattern can have a line feed only as its last byte");

    using Type = typename If<fault == Fault::none, Patterns, Harmless>::Type;
};

}  // namespace detail
}  // namespace kmpdfa

/// The list of these patterns, and its type. Arguments that are no literals are never evaluated,
/// since that would add the compiler's own errors.
#define KMPDFA_LIST(ignore_case, ...)                                          \
    KMPDFA_LIST_TYPE(__VA_ARGS__)::is_of_literals                              \
        ? ::kmpdfa::detail::list_of(ignore_case, KMPDFA_UNLESS_F(__VA_ARGS__)) \
        : KMPDFA_LIST_TYPE(__VA_ARGS__)()
#define KMPDFA_LIST_TYPE(...) \
    decltype(::kmpdfa::detail::list_of(false, KMPDFA_UNLESS_F(__VA_ARGS__)))
