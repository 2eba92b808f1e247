#include "builder/class_patterns/frontier.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace kmpdfa::detail {

/// Gathers a level, in which equal lists of cursors are one node.
class Frontier::DistinctNodes {
public:
    /// The level is likely to be about as large as the one `before` it.
    explicit DistinctNodes(const Nodes& before) : slots_(std::bit_ceil(2 * before.starts.size())) {
        nodes_.cursors.reserve(before.cursors.size());
    }

    std::uint32_t node_of(std::span<const Sent> sent, BuildLimits& limits) {
        std::vector<Cursor>& cursors = nodes_.cursors;
        const std::size_t start = cursors.size();
        for (const Sent& one : sent) {
            if (cursors.size() == start || cursors.back() != one.cursor) {
                cursors.push_back(one.cursor);
            }
        }
        const std::span<const Cursor> added = std::span(cursors).subspan(start);
        const std::uint32_t hash = hash_of(added);
        Slot& slot = probe(hash, [&](const Slot& taken) {
            return taken.hash == hash && std::ranges::equal(nodes_[taken.node], added);
        });
        if (slot.node != no_node) {
            cursors.resize(start);
            return slot.node;
        }
        slot = {nodes_.size(), hash};
        nodes_.starts.push_back(cursors.size());
        limits.expect_states(nodes_.size());  // each node makes at least one
        limits.count_kept(added.size() + 1);
        if (nodes_.size() > slots_.size() / 2) grow();
        return nodes_.size() - 1;
    }

    Nodes release() { return std::move(nodes_); }

private:
    static constexpr std::uint32_t no_node = UINT32_MAX;

    struct Slot {
        std::uint32_t node = no_node;
        std::uint32_t hash = 0;
    };

    static std::uint32_t hash_of(std::span<const Cursor> cursors) {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        std::uint64_t hash = 0;
        for (const Cursor& cursor : cursors) {
            hash = (hash + 1 + cursor.pattern + (std::uint64_t{cursor.run} << 32)) * golden_ratio;
            hash ^= hash >> 29;
        }
        return static_cast<std::uint32_t>(hash);
    }

    /// The first slot for `hash` that is empty, or that `is_sought`.
    template <class IsSought>
    Slot& probe(std::uint32_t hash, IsSought is_sought) {
        for (std::size_t at = hash;; ++at) {
            Slot& slot = slots_[at & (slots_.size() - 1)];
            if (slot.node == no_node || is_sought(slot)) return slot;
        }
    }

    void grow() {
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
            if (slot.node != no_node) probe(slot.hash, [](const Slot&) { return false; }) = slot;
        }
    }

    Nodes nodes_;
    std::vector<Slot> slots_;  ///< A hash table of the nodes, at most half full.
};

Frontier::Frontier(const PatternList& patterns, const Columns& columns, bool ignore_case,
                   BuildLimits& limits)
    : patterns_(patterns),
      ignore_case_(ignore_case),
      limits_(limits),
      by_first_column_(columns.count()) {
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        columns_below_[byte + 1] =
            std::max(columns_below_[byte], static_cast<std::uint16_t>(columns.map()[byte] + 1));
    }
    level_.cursors.reserve(patterns.size());
    for (std::uint32_t pattern = 0; pattern < patterns.size(); ++pattern) {
        level_.cursors.push_back({pattern, patterns.choice_starts[pattern], 0});
    }
    level_.starts.push_back(level_.cursors.size());
}

void Frontier::descend() {
    DistinctNodes children(level_);
    edges_.clear();
    for (std::uint32_t node = 0; node < level_.size(); ++node) {
        for (const Cursor& cursor : level_[node]) {
            if (!has_ended(cursor)) advance(cursor);
        }
        link(node, children);
    }
    std::ranges::stable_sort(edges_, {}, &Edge::to);
    level_ = children.release();
    ++depth_;
}

void Frontier::advance(const Cursor& cursor) {
    const auto [pattern, record, taken_run] = cursor;
    const std::uint32_t at = patterns_.starts[pattern] + depth_;
    const Choice choice(patterns_.choices.data() + record);
    if (record == patterns_.choice_starts[pattern + 1] || at < choice.offset()) {
        const auto byte = static_cast<std::uint8_t>(patterns_.bytes[at]);
        return send(cursor, byte, byte);
    }

    // At a choice's first byte the cursor splits, one for each run; at its last they join again.
    const std::uint32_t index = at - choice.offset();
    const bool is_last = at + 1 == choice.end();
    const Cursor joined{pattern, record + static_cast<std::uint32_t>(choice.record().size()), 0};
    const std::uint32_t end_run = index == 0 ? choice.run_count() : taken_run + 1;
    for (std::uint32_t number = taken_run; number < end_run; ++number) {
        const Run run = choice.run(number);
        send(is_last ? joined : Cursor{pattern, record, number}, run.low_at(index),
             run.high_at(index));
    }
}

/// Sends `cursor` along the bytes from `low` to `high`. A column goes where its lowest byte does.
void Frontier::send(const Cursor& cursor, unsigned low, unsigned high) {
    const auto send_along = [&](unsigned first_byte, unsigned last_byte) {
        const std::size_t first = columns_below_[first_byte];
        const std::size_t end = columns_below_[last_byte + 1];
        limits_.count_steps(1 + end - first);
        if (first == end) return;
        by_first_column_[first].push_back({cursor, static_cast<std::uint32_t>(end)});
    };
    send_along(low, high);
    if (ignore_case_ && low <= 'z' && high >= 'a') {
        send_along(std::max<unsigned>(low, 'a') - case_bit,
                   std::min<unsigned>(high, 'z') - case_bit);
    }
}

/// Makes `passing_` hold what goes along `column`, and returns the next column where that changes.
std::size_t Frontier::sweep_to(std::size_t column) {
    std::erase_if(passing_, [=](const Sent& sent) { return sent.end_column <= column; });
    std::vector<Sent>& joining = by_first_column_[column];
    if (!joining.empty()) {
        merged_.clear();
        std::ranges::merge(passing_, joining, std::back_inserter(merged_), {}, &Sent::cursor,
                           &Sent::cursor);
        passing_.swap(merged_);
        joining.clear();
    }
    std::size_t bound = by_first_column_.size();
    for (const Sent& sent : passing_) bound = std::min<std::size_t>(bound, sent.end_column);
    std::size_t next = column + 1;
    while (next < bound && by_first_column_[next].empty()) ++next;
    return next;
}

/// Turns what was sent from a node into its edges.
void Frontier::link(std::uint32_t from, DistinctNodes& children) {
    for (std::size_t first = 0, end = 0; first < by_first_column_.size(); first = end) {
        end = sweep_to(first);
        if (passing_.empty()) continue;
        const Edge edge{from, children.node_of(passing_, limits_),
                        static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(end)};
        if (!edges_.empty() && edges_.back().from == from && edges_.back().to == edge.to &&
            edges_.back().end_column == first) {
            edges_.back().end_column = edge.end_column;
        } else {
            limits_.count_kept(1);
            edges_.push_back(edge);
        }
    }
    passing_.clear();
}

}  // namespace kmpdfa::detail
