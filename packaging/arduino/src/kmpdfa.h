// Finds any of several strings in a stream of bytes, with a byte or two of RAM. The compiler builds
// the table, which stays in flash. C++11, with no standard library and no heap.
//
//     KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n");
//
//     int which = reply.wait(Serial, 1000);  // 0, 1, or kmpdfa::no_match after a second
//     int which = reply.feed(byte);          // the same, without blocking
#pragma once

#include <Arduino.h>

#include "kmpdfa/arguments.h"
#include "kmpdfa/rows.h"
#include "kmpdfa/table.h"

/// Declares the kmpdfa::Matcher `name`, wherever a variable or a member can stand, and after
/// `static` too. The patterns are string literals, which may hold any bytes. There may be 255 of
/// them, with 255 bytes each and 4,096 in all.
#define KMPDFA_MATCHER(name, ...) KMPDFA_DECLARE(Matcher, name, false, __VA_ARGS__)

/// Declares the kmpdfa::LineMatcher `name` in the same way. An LF may only end a pattern.
#define KMPDFA_LINE_MATCHER(name, ...) KMPDFA_DECLARE(LineMatcher, name, false, __VA_ARGS__)

/// The same two, but an ASCII letter matches in either case.
#define KMPDFA_MATCHER_IGNORE_CASE(name, ...) KMPDFA_DECLARE(Matcher, name, true, __VA_ARGS__)
#define KMPDFA_LINE_MATCHER_IGNORE_CASE(name, ...) \
    KMPDFA_DECLARE(LineMatcher, name, true, __VA_ARGS__)

// In C++11 a literal cannot be a template's argument, but a type that returns it can. That type is
// the variable's own, so that this is one declaration and `static` can stand before it. The
// matcher's members are then in scope, so a constant named like one must be qualified: `::reset`.
#define KMPDFA_DECLARE(kind, name, ignore_case, ...)                                 \
    struct name##_kmpdfa_patterns                                                    \
        : ::kmpdfa::kind<name##_kmpdfa_patterns,                                     \
                         ::kmpdfa::detail::StateOf<KMPDFA_LIST_TYPE(__VA_ARGS__)>> { \
        static constexpr KMPDFA_LIST_TYPE(__VA_ARGS__) kmpdfa_list() {               \
            return KMPDFA_LIST(ignore_case, __VA_ARGS__);                            \
        }                                                                            \
    } name

namespace kmpdfa {

constexpr int no_match = -1;

namespace detail {

template <class Search>
int wait(Search& search, Stream& stream, unsigned long timeout_ms) {
    const unsigned long began = millis();
    do {
        const int byte = stream.read();
        if (byte < 0) {
            yield();
            continue;
        }
        const int pattern = search.feed(static_cast<uint8_t>(byte));
        if (pattern != no_match) return pattern;
    } while (millis() - began < timeout_ms);  // A difference is right even if millis() wraps.
    return no_match;
}

}  // namespace detail

/// A search for patterns that may stand anywhere. They are numbered from 0, and each is reported as
/// soon as it ends. Of several that end on one byte, the longest is reported, and of duplicates the
/// first.
template <class Patterns, class State = uint8_t>
class Matcher {
public:
    /// The pattern that ends with this byte, or no_match. Matches may overlap, unless you call
    /// reset() after each.
    int feed(uint8_t byte) {
        using Table = detail::Table<detail::RowsAnywhere<Patterns>>;
        state_ = Table::step(state_, byte);
        return Table::read(Table::row(state_).ending) - 1;
    }

    /// Reads until a pattern ends, and returns it; no byte after it is read or looked at, and the
    /// next search starts afresh. Returns no_match once `timeout_ms` have passed, even if bytes are
    /// still coming; a reply that has begun by then can end in the next call.
    int wait(Stream& stream, unsigned long timeout_ms) {
        const int pattern = detail::wait(*this, stream, timeout_ms);
        if (pattern != no_match) reset();
        return pattern;
    }

    /// Forgets the bytes so far.
    void reset() { state_ = 0; }

private:
    State state_ = 0;
};

/// A search for patterns that begin a line. A line begins with the first byte and after each LF.
/// At most one pattern a line is reported: the longest that begins it, as soon as no longer one
/// can. Of duplicates, the first is reported.
template <class Patterns, class State = uint8_t>
class LineMatcher {
public:
    /// The line's pattern if this byte decides it, and otherwise no_match.
    int feed(uint8_t byte) {
        using Table = detail::Table<detail::RowsOfLines<Patterns>>;
        // The last state has no edge, so it also serves for the rest of a line that is decided.
        constexpr State decided = Table::last_state;
        int pattern = no_match;
        if (state_ != decided) {
            const State next = Table::step(state_, byte);
            if (next != 0) {
                state_ = next;
                if (Table::read(Table::row(next).first_edge) != 0) return no_match;
            }
            pattern = Table::read(Table::row(state_).ending) - 1;
            past_ = static_cast<uint8_t>(Table::read(Table::row(state_).past) + (next == 0));
        }
        state_ = byte == '\n' ? State{0} : decided;
        return pattern;
    }

    /// Reads until a line's pattern is decided, and returns it; or no_match, once `timeout_ms` have
    /// passed. The next call skips the rest of that line. If you read the line's LF from the stream
    /// yourself, call reset().
    int wait(Stream& stream, unsigned long timeout_ms) {
        return detail::wait(*this, stream, timeout_ms);
    }

    /// Right after feed() or wait() has returned a pattern: how many bytes were read past its end.
    /// That is 0 unless a longer pattern begins with it.
    uint8_t past() const { return past_; }

    /// Makes the next byte the start of a line.
    void reset() { state_ = 0; }

private:
    State state_ = 0;
    uint8_t past_ = 0;
};

}  // namespace kmpdfa
