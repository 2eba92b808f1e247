// Finding the last match of a text with a search that only goes forward.
//
// The text is cut into blocks from its end, and they are searched in turn until one has a match.
// Each is larger than the one before, so the time is proportional to the match's distance from the
// end. A match belongs to the block that holds its last byte. It may begin before that block, so
// each search starts a little earlier, in the block's *lead-in*:
//
//     begin            from        edge             until                  end
//     | not searched   | lead-in   | this block     | blocks with no match |
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>

#include <kmpdfa/match.hpp>

namespace kmpdfa::detail {

/// A series of sizes. Each is `growth` times the one before, until they reach `largest`.
struct GrowingSizes {
    std::uint64_t next;
    std::uint64_t growth;
    std::uint64_t largest = UINT64_MAX;

    std::uint64_t take() noexcept {
        const std::uint64_t size = next;
        next = size > largest / growth ? largest : size * growth;
        return size;
    }
};

/// The last match between the offsets `begin` and `end`.
///
/// `search(from, until)` returns the last match between those two offsets, if there is one. No
/// match may begin more than `lead_in` bytes before its block. For a search that cannot start just
/// anywhere, `move_edge(offset)` returns the offset, or an earlier one at which it can.
template <class Search, class MoveEdge = std::identity>
std::optional<Match> search_backward(std::uint64_t begin, std::uint64_t end, std::uint64_t lead_in,
                                     GrowingSizes sizes, Search search, MoveEdge move_edge = {}) {
    for (std::uint64_t until = end;;) {
        const std::uint64_t edge = move_edge(until - (std::min)(until, sizes.take()));
        const std::uint64_t from = (std::max)(edge - (std::min)(edge, lead_in), begin);
        const std::optional<Match> last = search(from, until);
        // A match that ends in the lead-in is left to the next block, which may have a later one.
        if (from == begin || (last && last->end > edge)) return last;
        until = edge;
    }
}

}  // namespace kmpdfa::detail
