// The image, as docs/format.md specifies it.
#pragma once

#include <cstddef>
#include <cstdint>

#include <kmpdfa/bytes.hpp>

#include "builder/table.hpp"
#include "export/image/envelope.hpp"
#include "export/image/numbers.hpp"
#include "export/portable.hpp"

namespace kmpdfa::image {

inline constexpr std::uint8_t ignore_case_flag = 1;
inline constexpr std::size_t header_bytes = 40;  ///< Version 1 lacks the last two words.
inline constexpr std::size_t max_version_1_pattern_bytes = std::size_t{16} << 20;

/// The header's layout field. The first three have the numbers of Layout. The failure layout is
/// `borders` for one pattern, and `edges` for a set.
enum class Form : std::uint8_t { dense = 1, classes, borders, edges };

/// What follows the magic.
struct Header {
    std::uint16_t version;
    Form form;
    std::uint8_t flags;
    std::uint32_t size;
    std::uint32_t state_count;
    std::uint32_t first_accepting;
    std::uint32_t pattern_count;
    std::uint32_t pattern_bytes;
    std::uint16_t column_count;
    std::uint16_t cell_bytes;
    std::uint32_t more_reports;
    std::uint32_t choice_bytes;

    /// The header for the patterns of `table` in `layout`. For an image of 4 GiB or more, `size`
    /// overflows, but implied_size() is still right.
    static Header of(const detail::Table& table, Layout layout) {
        Header header{
            .version = 1,
            .form = table.is_trie_in(layout) ? Form::edges : static_cast<Form>(layout),
            .flags = table.ignore_case ? ignore_case_flag : std::uint8_t{0},
            .size = 0,
            .state_count = table.state_count,
            .first_accepting = table.first_accepting,
            .pattern_count = table.pattern_count,
            .pattern_bytes = table.all_pattern_bytes(),
            .column_count = static_cast<std::uint16_t>(detail::column_count_in(table, layout)),
            .cell_bytes = table.cell_bytes,
            .more_reports = table.report_count - table.pattern_count,
            .choice_bytes = static_cast<std::uint32_t>(table.choices.size())};
        if (header.form == Form::edges || table.has_class_patterns() ||
            header.pattern_bytes > max_version_1_pattern_bytes) {
            header.version = 2;
        }
        header.size = static_cast<std::uint32_t>(header.implied_size());
        return header;
    }

    /// Reads the header of an image, which must have at least header_bytes.
    static Header in(const std::uint8_t* image) noexcept {
        Header header{};
        const std::uint8_t* at = image + magic.size();
        header.each_field([&at]<class Field>(Field& field) { field = read<Field>(at); });
        return header;
    }

    template <class Visit>
    void each_field(Visit visit) {
        const auto visit_all = [&](auto&... fields) { (visit(fields), ...); };
        visit_all(version, form, flags, size, state_count, first_accepting, pattern_count,
                  pattern_bytes, column_count, cell_bytes);
        if (version >= 2) visit_all(more_reports, choice_bytes);
    }

    Layout layout() const noexcept {
        return form == Form::edges ? Layout::failure : static_cast<Layout>(form);
    }

    /// A lone literal needs no depths, since each state's number is its depth.
    bool has_depths() const noexcept { return pattern_count > 1 || choice_bytes > 0; }

    /// The size that the counts add up to. The sum cannot overflow, whatever they are.
    std::uint64_t implied_size() const noexcept {
        const std::uint64_t header = version >= 2 ? header_bytes : header_bytes - 2 * word_bytes;
        const std::uint64_t class_map = form == Form::classes ? detail::byte_values : 0;
        const std::uint64_t labels = form == Form::edges ? state_count : 0;
        const std::uint64_t cells_a_state = column_count + (has_depths() ? 1U : 0U);
        const std::uint64_t words = std::uint64_t{state_count - first_accepting} +
                                    2 * (std::uint64_t{pattern_count} + more_reports) + 2;
        return header + class_map + labels + cells_a_state * state_count * cell_bytes +
               words * word_bytes + pattern_bytes + choice_bytes;
    }
};

/// Passes all of the image but its checksum to `sink`, in several calls.
template <class Sink>
void write_contents(const detail::Table& table, Sink sink) {
    Writer<Sink> out{sink};
    Header header = Header::of(table, table.layout);
    out.numbers(magic.data(), magic.size(), 1);
    header.each_field(
        [&](auto field) { out.number(static_cast<std::uint32_t>(field), sizeof(field)); });

    if (header.form == Form::edges) {
        const detail::Edges edges(table);
        out.numbers(edges.labels.data(), edges.labels.size(), 1);
        out.each(edges.cells.size(), table.cell_bytes,
                 [&](std::size_t at) { return edges.cells[at]; });
    } else {
        if (header.form == Form::classes) out.numbers(table.class_of, detail::byte_values, 1);
        out.numbers(table.cells, std::size_t{table.state_count} * table.column_count,
                    table.cell_bytes);
    }
    out.each(header.has_depths() ? table.state_count : 0, table.cell_bytes,
             [&](std::size_t state) { return table.depth(static_cast<State>(state)); });
    out.numbers(table.first_reports, table.state_count - table.first_accepting, word_bytes);
    out.numbers(table.next_reports, table.report_count, word_bytes);
    out.numbers(table.more_patterns, header.more_reports, word_bytes);
    out.numbers(table.pattern_starts, table.pattern_count + 1, word_bytes);
    out.numbers(table.pattern_bytes, header.pattern_bytes, 1);
    out.numbers(table.choices.data(), header.choice_bytes, 1);
}

}  // namespace kmpdfa::image
