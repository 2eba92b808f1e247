// A matcher's rows in flash, and the step over them.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#endif

#include "trie.h"

#if !defined(__AVR__) || defined(__AVR_TINY__)
#define KMPDFA_IN_FLASH
#elif defined(__clang__)
#define KMPDFA_IN_FLASH __attribute__((__section__(".progmem.data")))
#else
#define KMPDFA_IN_FLASH __attribute__((__progmem__))
#endif

namespace kmpdfa {
namespace detail {

/// Rows is one of the two kinds in rows.h.
template <class Rows, class States = typename IndicesBelow<Rows::count>::List>
class Table;

template <class Rows, size_t... States>
class Table<Rows, IndexList<States...>> {
public:
    using Row = typename Rows::Item;
    using State = typename Rows::State;

    static constexpr State last_state = Rows::count - 1;

    static State step(State state, uint8_t byte) {
        constexpr bool ignore_case = Rows::Text::list.ignore_case;
        byte = fold(byte, ignore_case);
        State edge = read(rows[state].first_edge);
        while (edge != 0 && read(rows[edge].label) != byte) edge = read(rows[edge].next_edge);
        return edge;
    }

    /// It is in flash, so each of its cells must be given to read().
    static const Row& row(State state) { return rows[state]; }

    template <class Cell>
    static Cell read(const Cell& cell) {
#if !defined(__AVR__) || defined(__AVR_TINY__)
        return cell;
#elif FLASHEND > 0xFFFF
        // A pointer has only 16 bits of the address, and other data may have pushed the rows
        // higher.
        const uint16_t offset =
            reinterpret_cast<uint16_t>(&cell) - reinterpret_cast<uint16_t>(rows);
        const uint32_t at = pgm_get_far_address(rows) + offset;
        return static_cast<Cell>(sizeof cell == 1 ? pgm_read_byte_far(at) : pgm_read_word_far(at));
#else
        return static_cast<Cell>(sizeof cell == 1 ? pgm_read_byte(&cell) : pgm_read_word(&cell));
#endif
    }

private:
    // Being constexpr, the rows cannot fall to start-up code, which could not write them in flash.
    static constexpr Row rows[] KMPDFA_IN_FLASH = {ItemOf<Rows, States>::value...};
};

template <class Rows, size_t... States>
constexpr typename Rows::Item Table<Rows, IndexList<States...>>::rows[];

}  // namespace detail
}  // namespace kmpdfa

#undef KMPDFA_IN_FLASH
