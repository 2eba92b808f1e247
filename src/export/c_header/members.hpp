// The arrays of a generated header. They share one struct, so that there is one symbol to place
// and to share, and one address for the code to load.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "builder/table.hpp"

namespace kmpdfa::detail::c_header {

enum class Array : std::uint8_t {
    class_of,
    next,
    pattern,
    border,
    label,
    first_edge,
    next_edge,
    ending
};

struct Member {
    Array array;
    std::size_t cell_bytes;
    std::size_t length;
    std::size_t columns = 1;  ///< Of each element; only `next` has rows.
};

/// The members that hold the patterns of `table` in `layout`, in order.
std::vector<Member> members_of(const Table& table, Layout layout);

/// The width of a cell that holds a pattern's index.
std::size_t index_bytes(const Table& table) noexcept;

/// The size of the struct, where every cell is aligned to its width.
std::uint64_t struct_bytes(const std::vector<Member>& members) noexcept;

}  // namespace kmpdfa::detail::c_header
