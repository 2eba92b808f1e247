#include "export/c_header/members.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include <kmpdfa/detail/construct.hpp>

#include "export/c_header/names.hpp"
#include "export/c_header/packing.hpp"
#include "export/c_header/rows.hpp"
#include "export/portable.hpp"

namespace kmpdfa::detail::c_header {
namespace {

using CellAt = decltype(Member::cell);

std::uint64_t round_up(std::uint64_t size, std::size_t alignment) noexcept {
    return (size + alignment - 1) / alignment * alignment;
}

template <class Cells>
CellAt owning(Cells cells) {
    return [cells = std::move(cells)](std::size_t at) -> std::uint32_t { return cells[at]; };
}

Member class_map(CellAt cell) {
    return {"class_of", "by byte: its column", 1, byte_values, std::move(cell), true};
}

Member next_rows(const Contents& contents, std::size_t columns, CellAt cell,
                 std::function<std::string(State)> row_comment) {
    return {.name = "next",
            .meaning = "a row for each state: the states that follow it",
            .cell_bytes = contents.state_bytes,
            .length = contents.state_count,
            .cell = std::move(cell),
            .by_byte = contents.layout == Layout::dense,
            .columns = columns,
            .row_comment = std::move(row_comment)};
}

Member endings(const Automaton& automaton, std::size_t length, CellAt cell) {
    return {"ending", "by accepting state: the pattern that it reports", index_bytes(automaton),
            length, std::move(cell)};
}

/// The edges are derived when the first cell is read, since a header's size needs none of them.
std::vector<Member> edge_members(const Table& table) {
    const auto edges = [&table, made = std::make_shared<std::unique_ptr<Edges>>()]() -> Edges& {
        if (!*made) *made = std::make_unique<Edges>(table);
        return **made;
    };
    const auto column = [edges](std::size_t index) {
        return [=](std::size_t at) { return edges().cells[at * edge_columns + index]; };
    };
    return {{"label", "by state: the byte on the edge into it", 1, table.state_count,
             [edges](std::size_t at) { return edges().labels[at]; }},
            {"first_edge", "by state: the first edge to try from it", table.cell_bytes,
             table.state_count, column(first_edge_column)},
            {"next_edge", "by edge: the one to try next, or 0", table.cell_bytes, table.state_count,
             column(next_edge_column)}};
}

/// The contents of a header whose states are those of the library's table.
Contents contents_of_table(const Automaton& automaton, Layout layout) {
    const Table& table = table_of(automaton);
    const auto stored = [&table](std::size_t at) {
        return table.with_cells(table.cells,
                                [at](const auto* cells) -> State { return cells[at]; });
    };
    Contents contents{layout, table.state_count, table.first_accepting, table.cell_bytes};
    std::vector<Member>& members = contents.members;
    if (table.is_trie_in(layout)) {
        members = edge_members(table);
    } else if (layout == Layout::failure) {
        members = {{"pattern", "by state: the byte that advances it", 1, table.longest,
                    [&table](std::size_t at) {
                        return static_cast<std::uint8_t>(table.folded_bytes[at]);
                    }},
                   {"border", "by state: the state to fall back to", table.cell_bytes,
                    table.state_count, stored}};
    } else {
        if (layout == Layout::classes) {
            members.push_back(class_map([&table](std::size_t at) { return table.class_of[at]; }));
        }
        members.push_back(
            next_rows(contents, column_count_in(table, layout), stored, [&table](State state) {
                return "state " + std::to_string(state) + ": " + quoted(table.prefix(state));
            }));
    }
    if (table.is_set()) {
        members.push_back(endings(
            automaton, table.state_count - table.first_accepting,
            [&table](std::size_t at) { return table.pattern_of(table.first_reports[at]); }));
    }
    return contents;
}

Contents whole_rows(const Rows& rows, Layout layout) {
    Contents contents{layout, rows.state_count(), rows.first_accepting,
                      cell_bytes_for(rows.state_count())};
    const auto comment = [](State state) { return "state " + std::to_string(state); };
    if (layout == Layout::classes) {
        contents.members = {class_map(owning(rows.class_of)),
                            next_rows(contents, rows.column_count, owning(rows.cells), comment)};
        return contents;
    }
    const auto by_byte = [rows](std::size_t at) {
        return rows.row(at / byte_values)[rows.class_of[at % byte_values]];
    };
    contents.members = {next_rows(contents, byte_values, by_byte, comment)};
    return contents;
}

/// Packing numbers the states anew, so this also moves `rows.ending` and `rows.past` to the new
/// numbers.
Contents packed_rows(Rows& rows) {
    const Packing packing = pack(rows);
    const auto accepting = std::span(packing.shifts).subspan(rows.first_accepting);
    const auto [first, last] = std::ranges::minmax(accepting);
    for (std::vector<std::uint32_t>* const reports : {&rows.ending, &rows.past}) {
        std::vector<std::uint32_t> moved(last - first + 1);
        for (std::size_t at = 0; at < accepting.size(); ++at) {
            moved[accepting[at] - first] = (*reports)[at];
        }
        *reports = std::move(moved);
    }
    const std::size_t width = cell_bytes_for(std::uint64_t{last} + 1);
    return {.layout = Layout::packed,
            .state_count = rows.state_count(),
            .first_accepting = first,
            .state_bytes = width,
            .members = {class_map(owning(rows.class_of)),
                        {"usual", "by column: the next state, where a state has no cell of its own",
                         width, rows.column_count, owning(packing.default_row)},
                        {"next", "by state plus column: the next state", width, packing.next.size(),
                         owning(packing.next)},
                        {"column", "by cell of next: the column that it is for", 1,
                         packing.columns.size(), owning(packing.columns)}},
            .row_default_column = packing.has_row_defaults ? rows.column_count : 0};
}

/// The contents of a header with states of its own: a packed one, or one for lines.
Contents contents_of_rows(const Automaton& automaton, Layout layout, Overlap overlap) {
    Rows rows = rows_of(automaton, overlap);
    Contents contents = layout == Layout::packed ? packed_rows(rows) : whole_rows(rows, layout);
    if (automaton.pattern_count() > 1) {
        contents.members.push_back(endings(automaton, rows.ending.size(), owning(rows.ending)));
    }
    if (overlap == Overlap::longest) {
        contents.members.push_back({"past",
                                    "by accepting state: the bytes read past the pattern's end",
                                    cell_bytes_for(std::uint64_t{std::ranges::max(rows.past)} + 1),
                                    rows.past.size(), owning(rows.past)});
    }
    return contents;
}

void check_choices(const Automaton& automaton, Layout layout, Overlap overlap) {
    if (overlap != Overlap::yes && (overlap != Overlap::longest || !is_for_lines(automaton))) {
        throw Error(ErrorCode::invalid_argument,
                    "the rule of a C header is Overlap::yes, or Overlap::longest for an automaton "
                    "at_line_start()");
    }
    if (layout == Layout::dense || layout == Layout::classes || layout == Layout::packed) return;
    if (layout == Layout::failure && automaton.is_literal() && !is_for_lines(automaton)) return;
    throw Error(ErrorCode::unsupported_layout,
                std::string(is_for_lines(automaton) ? "no header that matches at a line's start"
                                                    : "no header of these patterns") +
                    " has the " + std::string(to_string(layout)) +
                    " layout; use packed, classes or dense");
}

}  // namespace

Contents contents_of(const Automaton& automaton, Layout layout, Overlap overlap) {
    check_choices(automaton, layout, overlap);
    return layout == Layout::packed || is_for_lines(automaton)
               ? contents_of_rows(automaton, layout, overlap)
               : contents_of_table(automaton, layout);
}

std::size_t index_bytes(const Automaton& automaton) noexcept {
    return cell_bytes_for(automaton.pattern_count());
}

std::uint64_t struct_bytes(const std::vector<Member>& members) noexcept {
    std::uint64_t size = 0;
    std::size_t widest = 1;
    for (const Member& member : members) {
        size = round_up(size, member.cell_bytes);
        size += std::uint64_t{member.length} * member.columns * member.cell_bytes;
        widest = std::max(widest, member.cell_bytes);
    }
    return round_up(size, widest);
}

}  // namespace kmpdfa::detail::c_header
