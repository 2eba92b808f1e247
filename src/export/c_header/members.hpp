// The arrays of a generated header. They share one struct, so that there is one symbol to place
// and to share, and one address for the code to load.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/automaton.hpp>

namespace kmpdfa::detail::c_header {

struct Member {
    std::string_view name;
    std::string_view meaning;
    std::size_t cell_bytes;
    std::size_t length;
    std::function<std::uint32_t(std::size_t)> cell;  ///< By index, row after row.
    bool by_byte = false;                            ///< Whether its last index is an input byte.

    /// For an array of rows: the cells in each, and a comment on each.
    std::size_t columns = 1;
    std::function<std::string(State)> row_comment = nullptr;
};

/// All that a header holds of an automaton, in one layout.
struct Contents {
    Layout layout;
    std::size_t state_count;
    State first_accepting;
    std::size_t state_bytes;
    std::vector<Member> members{};
    std::size_t row_default_column = 0;  ///< See packing.hpp; 0 if there is none.
};

/// The sizes are right for any `layout`. The cells may be read while `automaton` lives, and only if
/// it has that layout. Throws Error if the layout or the rule does not suit the automaton.
Contents contents_of(const Automaton& automaton, Layout layout, Overlap overlap);

/// The width of a cell that holds a pattern's index.
std::size_t index_bytes(const Automaton& automaton) noexcept;

/// The size of the struct, where every cell is aligned to its width.
std::uint64_t struct_bytes(const std::vector<Member>& members) noexcept;

}  // namespace kmpdfa::detail::c_header
