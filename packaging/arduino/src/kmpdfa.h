// Finds any of several strings in a stream of bytes, with one byte of RAM. The compiler builds the
// table, which stays in flash. C++11, with no standard library and no heap.
//
//     KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n");
//
//     int which = reply.wait(Serial, 1000);  // 0, 1, or kmpdfa::no_match after a second
//     int which = reply.feed(byte);          // the same, without blocking
#pragma once

#include <Arduino.h>

#include "kmpdfa/table.h"

/// Declares the kmpdfa::Matcher `name`, wherever a variable or a member can stand. The patterns are
/// string literals, which may hold any bytes, and have at most 255 in all.
#define KMPDFA_MATCHER(name, ...) KMPDFA_DECLARE_MATCHER(name, false, __VA_ARGS__)

/// The same, but an ASCII letter matches in either case.
#define KMPDFA_MATCHER_IGNORE_CASE(name, ...) KMPDFA_DECLARE_MATCHER(name, true, __VA_ARGS__)

// In C++11 a literal cannot be a template's argument, but a type that returns it can.
#define KMPDFA_DECLARE_MATCHER(name, ignore_case, ...)                                    \
    struct name##_kmpdfa_patterns {                                                       \
        static constexpr decltype(::kmpdfa::detail::list_of(false, __VA_ARGS__)) list() { \
            return ::kmpdfa::detail::list_of(ignore_case, __VA_ARGS__);                   \
        }                                                                                 \
    };                                                                                    \
    ::kmpdfa::Matcher<name##_kmpdfa_patterns> name

namespace kmpdfa {

constexpr int no_match = -1;

/// One search. Patterns are numbered from 0, and each is reported as soon as it ends. Of several
/// that end on one byte, the longest is reported, and of duplicates the first.
template <class Patterns>
class Matcher {
public:
    /// The pattern that ends with this byte, or no_match. Matches may overlap, unless you call
    /// reset() after each.
    int feed(uint8_t byte) {
        using Table = detail::Table<Patterns>;
        state_ = Table::step(state_, byte);
        return Table::ending(state_) - 1;
    }

    /// Reads until a pattern ends, and returns it; no byte after it is read or looked at, and the
    /// next search starts afresh. Returns no_match once `timeout_ms` have passed, even if bytes are
    /// still coming; a reply that has begun by then can end in the next call.
    int wait(Stream& stream, unsigned long timeout_ms) {
        const unsigned long began = millis();
        do {
            const int byte = stream.read();
            if (byte < 0) {
                yield();
                continue;
            }
            const int pattern = feed(static_cast<uint8_t>(byte));
            if (pattern != no_match) {
                reset();
                return pattern;
            }
        } while (millis() - began < timeout_ms);  // A difference is right even if millis() wraps.
        return no_match;
    }

    /// Forgets the bytes so far.
    void reset() { state_ = 0; }

private:
    uint8_t state_ = 0;
};

}  // namespace kmpdfa
