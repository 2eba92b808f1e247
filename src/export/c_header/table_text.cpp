#include "export/c_header/table_text.hpp"

#include <algorithm>
#include <ostream>
#include <string_view>

#include "export/c_header/names.hpp"
#include "export/portable.hpp"

namespace kmpdfa::detail::c_header {
namespace {

// A byte's second hex digit is then its column.
constexpr std::size_t cells_a_line = 16;

using Cells = std::vector<std::uint32_t>;

struct Description {
    std::string_view name;
    std::string_view meaning;
};

Description describe(Array array) noexcept {
    switch (array) {
        case Array::class_of: return {"class_of", "by byte: its column in next"};
        case Array::next: return {"next", "a row for each state: the states that follow it"};
        case Array::pattern: return {"pattern", "by state: the byte that advances it"};
        case Array::border: return {"border", "by state: the state to fall back to"};
        case Array::label: return {"label", "by state: the byte on the edge into it"};
        case Array::first_edge: return {"first_edge", "by state: the first edge to try from it"};
        case Array::next_edge: return {"next_edge", "by edge: the one to try next, or 0"};
        default: return {"ending", "by accepting state: the pattern that it reports"};
    }
}

std::uint32_t stored_cell(const Table& table, std::size_t index) noexcept {
    if (table.cell_bytes == 1) return static_cast<const std::uint8_t*>(table.cells)[index];
    if (table.cell_bytes == 2) return static_cast<const std::uint16_t*>(table.cells)[index];
    return static_cast<const std::uint32_t*>(table.cells)[index];
}

template <class CellAt>
Cells gathered(std::size_t count, CellAt cell_at) {
    Cells cells(count);
    for (std::size_t at = 0; at < count; ++at) cells[at] = cell_at(at);
    return cells;
}

Cells cells_of(const Table& table, const Edges& edges, const Member& member) {
    return gathered(member.length, [&](std::size_t at) -> std::uint32_t {
        switch (member.array) {
            case Array::class_of: return table.class_of[at];
            case Array::pattern: return static_cast<std::uint8_t>(table.folded_bytes[at]);
            case Array::label: return edges.labels[at];
            case Array::first_edge: return edges.cells[at * edge_columns + first_edge_column];
            case Array::next_edge: return edges.cells[at * edge_columns + next_edge_column];
            case Array::ending: return table.pattern_of(table.first_pattern[at]);
            default: return stored_cell(table, at);
        }
    });
}

/// Cells `digits` wide, with a comma between each two.
std::string joined(const Cells& cells, std::size_t first, std::size_t digits) {
    std::string text;
    for (std::size_t at = first; at < std::min(first + cells_a_line, cells.size()); ++at) {
        const std::string number = std::to_string(cells[at]);
        if (at != first) text += ", ";
        text.append(digits - number.size(), ' ').append(number);
    }
    return text;
}

/// One array in braces. Where bytes are the index, each line shows its first; zeros after the last
/// line are left to the compiler, which makes most dense rows less than half as long.
void write_array(std::ostream& out, const Cells& cells, std::size_t digits, bool by_byte,
                 const std::string& indent, const std::string& comment) {
    if (cells.size() <= cells_a_line) {
        out << indent + '{' + joined(cells, 0, digits) + "}, /* " + comment + " */\n";
        return;
    }
    std::size_t end = cells.size();
    while (by_byte && end > 1 && cells[end - 1] == 0) --end;

    out << indent + "{ /* " + comment + " */\n";
    for (std::size_t first = 0; first < end; first += cells_a_line) {
        out << indent << "    ";
        if (by_byte) out << "/* 0x" + hex(static_cast<std::uint32_t>(first), 2) + " */ ";
        out << joined(cells, first, digits) << ",\n";
    }
    out << indent << "},\n";
}

void write_rows(std::ostream& out, const Table& table) {
    const std::size_t digits = std::to_string(table.state_count - 1).size();
    const std::size_t width = table.column_count;
    out << "    { /* next */\n";
    for (State state = 0; state < table.state_count && out; ++state) {
        const auto cell_at = [&](std::size_t at) { return stored_cell(table, state * width + at); };
        write_array(out, gathered(width, cell_at), digits, table.layout == Layout::dense,
                    "        ",
                    "state " + std::to_string(state) + ": " + quoted(table.prefix(state)));
    }
    out << "    },\n";
}

}  // namespace

std::string cell_type(std::size_t cell_bytes) {
    return "uint" + std::to_string(8 * cell_bytes) + "_t";
}

std::string declarations(const std::vector<Member>& members) {
    std::string text;
    for (const Member& member : members) {
        const auto [name, meaning] = describe(member.array);
        if (!text.empty()) text += '\n';
        text.append("    ").append(cell_type(member.cell_bytes)).append(" ").append(name);
        text += '[' + std::to_string(member.length) + ']';
        if (member.array == Array::next) text += '[' + std::to_string(member.columns) + ']';
        text.append("; /* ").append(meaning).append(" */");
    }
    return text;
}

void write_values(std::ostream& out, const Table& table, const std::vector<Member>& members) {
    const Edges edges(table);
    for (const Member& member : members) {
        if (member.array == Array::next) {
            write_rows(out, table);
            continue;
        }
        const Cells cells = cells_of(table, edges, member);
        const std::uint32_t largest = *std::max_element(cells.begin(), cells.end());
        write_array(out, cells, std::to_string(largest).size(), member.array == Array::class_of,
                    "    ", std::string(describe(member.array).name));
    }
}

}  // namespace kmpdfa::detail::c_header
