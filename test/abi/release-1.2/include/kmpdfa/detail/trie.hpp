// From a set of patterns to its table: the construction of construct.hpp, on a trie (Aho-Corasick).
//
// States are numbered so that one comparison detects a match: first those where no pattern ends,
// then the accepting ones, each group by depth and then by its bytes. For one pattern that is 0..M.
// Saved images depend on this order.
//
// Vectors are made with vector(size, value), since Clang cannot evaluate libstdc++ 12's
// vector(size) at compile time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <kmpdfa/detail/construct.hpp>

namespace kmpdfa::detail {

/// The patterns sorted by their bytes, and equal ones by index. A pattern's *rank* is its place in
/// that order. Those that share a prefix then have consecutive ranks, and the size of the table is
/// known before any of it is built.
class SortedPatterns {
public:
    /// The patterns are folded if case is ignored, not empty, and outlive this object.
    constexpr explicit SortedPatterns(std::span<const std::string_view> patterns)
        : patterns_(patterns), order_(patterns.size(), 0) {
        // Most comparisons are settled by the heads, without a visit to the patterns.
        std::vector<Keyed> keyed(patterns.size(), Keyed{});
        for (std::uint32_t i = 0; i < size(); ++i) keyed[i] = {head_of(patterns[i]), i};
        std::sort(keyed.begin(), keyed.end(), [patterns](const Keyed& a, const Keyed& b) {
            if (a.head != b.head) return a.head < b.head;
            const int order = patterns[a.index].compare(patterns[b.index]);
            return order != 0 ? order < 0 : a.index < b.index;
        });
        for (std::uint32_t rank = 0; rank < size(); ++rank) order_[rank] = keyed[rank].index;

        std::string_view previous;
        for (const std::uint32_t index : order_) {
            const std::string_view pattern = patterns[index];
            const auto shared =
                std::mismatch(pattern.begin(), pattern.end(), previous.begin(), previous.end());
            state_count_ += static_cast<std::size_t>(pattern.end() - shared.first);
            previous = pattern;
        }
    }

    constexpr std::uint32_t size() const { return static_cast<std::uint32_t>(order_.size()); }
    constexpr std::uint32_t index(std::uint32_t rank) const { return order_[rank]; }
    constexpr std::string_view operator[](std::uint32_t rank) const {
        return patterns_[order_[rank]];
    }

    /// The number of distinct prefixes, the empty one included.
    constexpr std::size_t state_count() const { return state_count_; }

private:
    struct Keyed {
        std::uint64_t head;
        std::uint32_t index;
    };

    /// The first bytes as a number, which orders patterns as their bytes do.
    static constexpr std::uint64_t head_of(std::string_view pattern) {
        std::uint64_t head = 0;
        for (std::size_t i = 0; i < sizeof head; ++i) {
            head = head << 8 | (i < pattern.size() ? static_cast<std::uint8_t>(pattern[i]) : 0U);
        }
        return head;
    }

    std::span<const std::string_view> patterns_;
    std::vector<std::uint32_t> order_;
    std::size_t state_count_ = 1;
};

/// The trie of a table that the compiler builds (static.hpp). The library has its own for run time,
/// which takes a fifth of the memory and gives the states the same numbers.
class Trie {
public:
    struct Node {
        std::uint8_t byte = 0;  ///< On the edge from the parent.
        std::uint32_t depth = 0;
        std::uint32_t first_rank = 0;  ///< The sorted patterns that begin with this prefix...
        std::uint32_t end_rank = 0;    ///< ...run up to here.
        std::uint32_t first_child = 0;
        std::uint32_t end_child = 0;
        std::uint32_t restart = 0;  ///< The node of the longest proper suffix that has one.
        std::uint32_t first_report = no_pattern;  ///< The first report of this state.
        State state = 0;
    };

    constexpr explicit Trie(const SortedPatterns& patterns)
        : next_reports_(patterns.size(), no_pattern) {
        nodes_.reserve(patterns.state_count());
        nodes_.push_back({.end_rank = patterns.size()});
        // NOLINTNEXTLINE(modernize-loop-convert): expand appends the nodes still to come
        for (std::size_t node = 0; node < nodes_.size(); ++node) expand(nodes_[node], patterns);
        number_states();
    }

    /// In breadth-first order, which puts a node after its restart node.
    constexpr const std::vector<Node>& nodes() const { return nodes_; }

    /// For each pattern, the one to report after it wherever it ends, or no_pattern. The later
    /// patterns are all suffixes of it, so they are the same in every state.
    constexpr const std::vector<std::uint32_t>& next_reports() const { return next_reports_; }

    constexpr State first_accepting() const { return first_accepting_; }

    /// Each row is a copy of its restart state's row, except that each child's byte leads to that
    /// child.
    template <class Cell>
    constexpr void fill_rows(const Columns& columns, Cell* cells) const {
        const std::size_t width = columns.count();
        std::fill_n(cells, width, Cell{0});
        for (const Node& node : nodes_) {
            Cell* const row = cells + node.state * width;
            if (node.depth > 0) std::copy_n(cells + nodes_[node.restart].state * width, width, row);
            for (std::uint32_t child = node.first_child; child < node.end_child; ++child) {
                columns.send(row, nodes_[child].byte, nodes_[child].state);
            }
        }
    }

private:
    /// Chains the patterns that end at `node`, and appends its children. The room for them is
    /// reserved, so `node` stays where it is.
    constexpr void expand(Node& node, const SortedPatterns& patterns) {
        std::uint32_t rank = node.first_rank;
        while (rank < node.end_rank && patterns[rank].size() == node.depth) ++rank;

        node.first_report = nodes_[node.restart].first_report;
        for (std::uint32_t own = rank; own-- > node.first_rank;) {
            next_reports_[patterns.index(own)] = node.first_report;
            node.first_report = patterns.index(own);
        }

        node.first_child = static_cast<std::uint32_t>(nodes_.size());
        while (rank < node.end_rank) {
            const std::uint32_t first = rank;
            const char letter = patterns[rank][node.depth];
            while (rank < node.end_rank && patterns[rank][node.depth] == letter) ++rank;
            const auto byte = static_cast<std::uint8_t>(letter);
            nodes_.push_back({.byte = byte,
                              .depth = node.depth + 1,
                              .first_rank = first,
                              .end_rank = rank,
                              .restart = node.depth == 0 ? 0 : step(node.restart, byte)});
        }
        node.end_child = static_cast<std::uint32_t>(nodes_.size());
    }

    /// The automaton's step, by falling back through restart nodes.
    constexpr std::uint32_t step(std::uint32_t from, std::uint8_t byte) const {
        for (;; from = nodes_[from].restart) {
            const Node* const first = nodes_.data() + nodes_[from].first_child;
            const Node* const end = nodes_.data() + nodes_[from].end_child;
            const Node* const child =
                std::partition_point(first, end, [byte](const Node& n) { return n.byte < byte; });
            if (child != end && child->byte == byte) {
                return static_cast<std::uint32_t>(child - nodes_.data());
            }
            if (from == 0) return 0;
        }
    }

    constexpr void number_states() {
        State next = 0;
        for (Node& node : nodes_) {
            if (node.first_report == no_pattern) node.state = next++;
        }
        first_accepting_ = next;
        for (Node& node : nodes_) {
            if (node.first_report != no_pattern) node.state = next++;
        }
    }

    std::vector<Node> nodes_;
    std::vector<std::uint32_t> next_reports_;
    State first_accepting_ = 0;
};

}  // namespace kmpdfa::detail
