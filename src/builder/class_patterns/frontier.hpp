// The trie of class patterns, built one depth at a time, of which only the newest level is kept.
//
// Match every pattern from an input's first byte. The patterns that still fit after the whole input
// are *alive*. A node stands for all the inputs of one length that leave the same patterns alive.
// Unlike a node of a trie of literals, it may have several parents: both cases of a letter lead to
// the same one.
#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <kmpdfa/detail/construct.hpp>
#include <kmpdfa/detail/pattern_list.hpp>

#include "builder/class_patterns/choices.hpp"
#include "builder/class_patterns/limits.hpp"

namespace kmpdfa::detail {

class Frontier {
public:
    /// One way in which a pattern is alive.
    struct Cursor {
        std::uint32_t pattern;
        std::uint32_t record;  ///< Of the choice that it is in, or else of the next one.
        std::uint32_t run;     ///< Of the choice that it is in, or else 0.

        friend auto operator<=>(const Cursor&, const Cursor&) = default;
    };

    /// The columns [first_column, end_column) lead from a node of the level before to one of this.
    struct Edge {
        std::uint32_t from;
        std::uint32_t to;
        std::uint16_t first_column;
        std::uint16_t end_column;
    };

    /// Begins at depth 0, with one node in which all patterns are alive.
    Frontier(const PatternList& patterns, const Columns& columns, bool ignore_case,
             BuildLimits& limits);

    /// Goes one byte deeper. Past the longest pattern there are no edges.
    void descend();

    std::uint32_t depth() const noexcept { return depth_; }

    /// In the order of the nodes that they lead to.
    std::span<const Edge> edges() const noexcept { return edges_; }

    /// In the order of their patterns.
    std::span<const Cursor> cursors(std::uint32_t node) const noexcept { return level_[node]; }

    bool has_ended(const Cursor& cursor) const noexcept {
        return patterns_.example(cursor.pattern).size() == depth_;
    }

private:
    /// The cursors of each node, end to end.
    struct Nodes {
        std::vector<Cursor> cursors;
        std::vector<std::size_t> starts{0};

        std::uint32_t size() const noexcept {
            return static_cast<std::uint32_t>(starts.size() - 1);
        }
        std::span<const Cursor> operator[](std::uint32_t node) const noexcept {
            return {cursors.data() + starts[node], starts[node + 1] - starts[node]};
        }
    };
    class DistinctNodes;

    /// A cursor that goes along a range of columns. It is kept once, however wide the range is.
    struct Sent {
        Cursor cursor;
        std::uint32_t end_column;
    };

    void advance(const Cursor& cursor);
    void send(const Cursor& cursor, unsigned low, unsigned high);
    std::size_t sweep_to(std::size_t column);
    void link(std::uint32_t from, DistinctNodes& children);

    const PatternList& patterns_;
    bool ignore_case_;
    BuildLimits& limits_;
    std::array<std::uint16_t, byte_values + 1>
        columns_below_{};  ///< By byte: how many columns have a lower byte.
    std::uint32_t depth_ = 0;
    Nodes level_;
    std::vector<Edge> edges_;
    std::vector<std::vector<Sent>> by_first_column_;  ///< Where one node's cursors go.
    std::vector<Sent> passing_;  ///< Those that go along the column being linked, in order.
    std::vector<Sent> merged_;   ///< Room for the next `passing_`.
};

}  // namespace kmpdfa::detail
