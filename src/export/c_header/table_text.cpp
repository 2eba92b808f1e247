#include "export/c_header/table_text.hpp"

#include <algorithm>
#include <ostream>
#include <string_view>

#include "export/c_header/names.hpp"

namespace kmpdfa::detail::c_header {
namespace {

// A byte's second hex digit is then its column.
constexpr std::size_t cells_a_line = 16;

using Cells = std::vector<std::uint32_t>;

Cells cells_of(const Member& member, std::size_t first, std::size_t count) {
    Cells cells(count);
    for (std::size_t at = 0; at < count; ++at) cells[at] = member.cell(first + at);
    return cells;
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

/// One array in braces. If it is indexed by byte, each line shows its first index. A dense row
/// omits its last lines if they are all zeros, since the compiler fills those in. That makes most
/// rows less than half as long.
void write_array(std::ostream& out, const Member& member, const Cells& cells, std::size_t digits,
                 const std::string& comment) {
    const bool is_row = member.row_comment != nullptr;
    const std::string indent(is_row ? 8 : 4, ' ');
    if (cells.size() <= cells_a_line) {
        out << indent + '{' + joined(cells, 0, digits) + "}, /* " + comment + " */\n";
        return;
    }
    std::size_t end = cells.size();
    while (is_row && member.by_byte && end > 1 && cells[end - 1] == 0) --end;

    out << indent + "{ /* " + comment + " */\n";
    for (std::size_t first = 0; first < end; first += cells_a_line) {
        out << indent << "    ";
        if (member.by_byte) out << "/* 0x" + hex(static_cast<std::uint32_t>(first), 2) + " */ ";
        out << joined(cells, first, digits) << ",\n";
    }
    out << indent << "},\n";
}

void write_rows(std::ostream& out, const Member& member) {
    const std::size_t digits = std::to_string(member.length - 1).size();
    out << "    { /* " << member.name << " */\n";
    for (State state = 0; state < member.length && out; ++state) {
        write_array(out, member, cells_of(member, state * member.columns, member.columns), digits,
                    member.row_comment(state));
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
        if (!text.empty()) text += '\n';
        text.append("    ").append(cell_type(member.cell_bytes)).append(" ").append(member.name);
        text += '[' + std::to_string(member.length) + ']';
        if (member.row_comment) text += '[' + std::to_string(member.columns) + ']';
        text.append("; /* ").append(member.meaning).append(" */");
    }
    return text;
}

void write_values(std::ostream& out, const std::vector<Member>& members) {
    for (const Member& member : members) {
        if (member.row_comment) {
            write_rows(out, member);
            continue;
        }
        const Cells cells = cells_of(member, 0, member.length);
        write_array(out, member, cells, std::to_string(std::ranges::max(cells)).size(),
                    std::string(member.name));
    }
}

}  // namespace kmpdfa::detail::c_header
