// Version 1 of the image, as docs/format.md specifies it.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include <kmpdfa/bytes.hpp>
#include "build/table.hpp"

namespace kmpdfa::image {

inline constexpr std::array<std::uint8_t, 4> magic{'K', 'D', 'F', 'A'};
inline constexpr std::uint16_t current_version = 1;
inline constexpr std::uint8_t ignore_case_flag = 1;
inline constexpr std::size_t header_bytes = 32;
inline constexpr std::size_t word_bytes = 4;

/// Reads a little-endian number, and moves `at` past it.
template <class Number>
Number read(const std::uint8_t*& at) noexcept {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < sizeof(Number); ++i) value |= std::uint32_t{*at++} << (8 * i);
    return static_cast<Number>(value);
}

/// What follows the magic.
struct Header {
    std::uint16_t version;
    Layout layout;
    std::uint8_t flags;
    std::uint32_t size;
    std::uint32_t state_count;
    std::uint32_t first_accepting;
    std::uint32_t pattern_count;
    std::uint32_t pattern_bytes;
    std::uint16_t column_count;
    std::uint16_t cell_bytes;

    /// `size` is cut short if it does not fit; implied_size() is not.
    static Header of(const detail::Table& table) noexcept {
        Header header{.version = current_version,
                      .layout = table.layout,
                      .flags = table.ignore_case ? ignore_case_flag : std::uint8_t{0},
                      .size = 0,
                      .state_count = table.state_count,
                      .first_accepting = table.first_accepting,
                      .pattern_count = table.pattern_count,
                      .pattern_bytes = table.pattern_starts[table.pattern_count],
                      .column_count = static_cast<std::uint16_t>(table.column_count),
                      .cell_bytes = table.cell_bytes};
        header.size = static_cast<std::uint32_t>(header.implied_size());
        return header;
    }

    template <class Visit>
    void each_field(Visit visit) {
        const auto visit_all = [&](auto&... fields) { (visit(fields), ...); };
        visit_all(version, layout, flags, size, state_count, first_accepting, pattern_count,
                  pattern_bytes, column_count, cell_bytes);
    }

    /// The size that the counts add up to. No values of theirs can overflow it.
    std::uint64_t implied_size() const noexcept {
        const std::uint64_t class_map = layout == Layout::classes ? detail::byte_values : 0;
        const std::uint64_t cells_a_state = column_count + (pattern_count > 1 ? 1U : 0U);
        const std::uint64_t words =
            std::uint64_t{state_count - first_accepting} + 2 * std::uint64_t{pattern_count} + 2;
        return header_bytes + class_map + cells_a_state * state_count * cell_bytes +
               words * word_bytes + pattern_bytes;
    }
};

/// Hands little-endian numbers to a `Sink`, which is called with Bytes.
template <class Sink>
struct Writer {
    Sink sink;

    void number(std::uint32_t value, std::size_t width) {
        std::array<std::uint8_t, word_bytes> bytes{};
        for (std::size_t i = 0; i < word_bytes; ++i) {
            bytes[i] = static_cast<std::uint8_t>(value >> (8 * i));
        }
        sink(Bytes(bytes.data(), width));
    }

    /// `count` numbers of `width` bytes each, which arrive in the host's byte order.
    void numbers(const void* first, std::size_t count, std::size_t width) {
        const Bytes all(first, count * width);
        if (std::endian::native == std::endian::little || width == 1) return sink(all);
        std::array<std::uint8_t, word_bytes> swapped{};
        for (const std::uint8_t* at = all.begin(); at != all.end(); at += width) {
            std::reverse_copy(at, at + width, swapped.begin());
            sink(Bytes(swapped.data(), width));
        }
    }
};

/// Calls `sink` with all of the image but its checksum, piece by piece.
template <class Sink>
void write_contents(const detail::Table& table, Sink sink) {
    Writer<Sink> out{sink};
    Header header = Header::of(table);
    out.numbers(magic.data(), magic.size(), 1);
    header.each_field(
        [&](auto field) { out.number(static_cast<std::uint32_t>(field), sizeof(field)); });

    if (table.layout == Layout::classes) out.numbers(table.class_of, detail::byte_values, 1);
    out.numbers(table.cells, std::size_t{table.state_count} * table.column_count, table.cell_bytes);
    for (State state = 0; table.is_set() && state < table.state_count; ++state) {
        out.number(table.depth(state), table.cell_bytes);
    }
    out.numbers(table.first_pattern, table.state_count - table.first_accepting, word_bytes);
    out.numbers(table.next_pattern, table.pattern_count, word_bytes);
    out.numbers(table.pattern_starts, table.pattern_count + 1, word_bytes);
    out.numbers(table.pattern_bytes, header.pattern_bytes, 1);
}

}  // namespace kmpdfa::image
