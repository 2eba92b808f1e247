#include "export/c_header/members.hpp"

#include <algorithm>

#include <kmpdfa/detail/construct.hpp>

#include "export/portable.hpp"

namespace kmpdfa::detail::c_header {
namespace {

std::uint64_t round_up(std::uint64_t size, std::size_t alignment) noexcept {
    return (size + alignment - 1) / alignment * alignment;
}

}  // namespace

std::vector<Member> members_of(const Table& table, Layout layout) {
    std::vector<Member> members;
    if (has_edges(table, layout)) {
        members.push_back({Array::label, 1, table.state_count});
        members.push_back({Array::first_edge, table.cell_bytes, table.state_count});
        members.push_back({Array::next_edge, table.cell_bytes, table.state_count});
    } else if (layout == Layout::failure) {
        members.push_back({Array::pattern, 1, table.longest});
        members.push_back({Array::border, table.cell_bytes, table.state_count});
    } else {
        if (layout == Layout::classes) members.push_back({Array::class_of, 1, byte_values});
        members.push_back(
            {Array::next, table.cell_bytes, table.state_count, column_count_in(table, layout)});
    }
    if (table.is_set()) {
        members.push_back(
            {Array::ending, index_bytes(table), table.state_count - table.first_accepting});
    }
    return members;
}

std::size_t index_bytes(const Table& table) noexcept {
    return cell_bytes_for(table.pattern_count);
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
