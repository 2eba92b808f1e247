// A matcher's rows in flash, and the step over them.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#endif

#include "patterns.h"

#if !defined(__AVR__) || defined(__AVR_TINY__)
#define KMPDFA_IN_FLASH
#elif defined(__clang__)
#define KMPDFA_IN_FLASH __attribute__((__section__(".progmem.data")))
#else
#define KMPDFA_IN_FLASH __attribute__((__progmem__))
#endif

namespace kmpdfa {
namespace detail {

constexpr size_t max_pattern_bytes = 255;

template <size_t... States>
struct StateList {};

template <size_t Last, size_t... Later>
struct StatesUpTo : StatesUpTo<Last - 1, Last, Later...> {};

template <size_t... Later>
struct StatesUpTo<0, Later...> {
    using List = StateList<0, Later...>;
};

template <class Patterns>
struct Checked {
    static constexpr size_t bytes = Patterns::list().start();

    static_assert(!Patterns::list().has_empty(), "kmpdfa: a pattern is empty");
    static_assert(Patterns::list().are_strings(), "kmpdfa: a pattern must be a string literal");
    static_assert(bytes <= max_pattern_bytes,
                  "kmpdfa: the patterns have over 255 bytes in all; use two matchers");

    using States = typename StatesUpTo<(bytes <= max_pattern_bytes ? bytes : 0)>::List;
};

/// A constant for each row, since compilers limit the steps that one constant may take.
template <class Patterns, size_t State>
struct RowOf {
    static constexpr Row value = Patterns::list().row(State);
};

template <class Patterns, class States = typename Checked<Patterns>::States>
class Table;

template <class Patterns, size_t... States>
class Table<Patterns, StateList<States...>> {
public:
    static uint8_t step(uint8_t state, uint8_t byte) {
        constexpr bool ignore_case = Patterns::list().ignore_case;
        byte = fold(byte, ignore_case);
        uint8_t edge = read(rows[state].first_edge);
        while (edge != 0 && read(rows[edge].label) != byte) edge = read(rows[edge].next_edge);
        return edge;
    }

    static uint8_t ending(uint8_t state) { return read(rows[state].ending); }

private:
    // Being constexpr, the rows cannot fall to start-up code, which could not write them in flash.
    static constexpr Row rows[] KMPDFA_IN_FLASH = {RowOf<Patterns, States>::value...};

    static uint8_t read(const uint8_t& cell) {
#if !defined(__AVR__) || defined(__AVR_TINY__)
        return cell;
#elif FLASHEND > 0xFFFF
        // A pointer has only 16 bits of the address, and other data may have pushed the rows
        // higher.
        const uint16_t offset = static_cast<uint16_t>(&cell - &rows[0].label);
        return pgm_read_byte_far(pgm_get_far_address(rows) + offset);
#else
        return pgm_read_byte(&cell);
#endif
    }
};

template <class Patterns, size_t... States>
constexpr Row Table<Patterns, StateList<States...>>::rows[];

}  // namespace detail
}  // namespace kmpdfa

#undef KMPDFA_IN_FLASH
