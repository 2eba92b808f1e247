#include "build/classes/frontier.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace kmpdfa::detail {

/// Gathers a level, in which equal lists of cursors are one node.
class Frontier::DistinctNodes {
public:
    DistinctNodes() : known_(0, ByCursors{&nodes_}, ByCursors{&nodes_}) {}
    DistinctNodes(const DistinctNodes&) = delete;

    std::uint32_t node_of(std::span<const Cursor> cursors, BuildLimits& limits) {
        nodes_.cursors.insert(nodes_.cursors.end(), cursors.begin(), cursors.end());
        nodes_.starts.push_back(nodes_.cursors.size());
        const auto [node, is_new] = known_.insert(nodes_.size() - 1);
        if (is_new) {
            limits.count_kept(cursors.size() + 1);
        } else {
            nodes_.starts.pop_back();
            nodes_.cursors.resize(nodes_.starts.back());
        }
        return *node;
    }

    Nodes release() { return std::move(nodes_); }

private:
    /// Hashes a node, and compares two.
    struct ByCursors {
        const Nodes* nodes;

        std::size_t operator()(std::uint32_t node) const {
            constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
            std::uint64_t hash = 0;
            for (const Cursor& cursor : (*nodes)[node]) {
                hash =
                    (hash + 1 + cursor.pattern + (std::uint64_t{cursor.run} << 32)) * golden_ratio;
                hash ^= hash >> 29;
            }
            return static_cast<std::uint32_t>(hash);
        }
        bool operator()(std::uint32_t a, std::uint32_t b) const {
            return std::ranges::equal((*nodes)[a], (*nodes)[b]);
        }
    };

    Nodes nodes_;
    std::unordered_set<std::uint32_t, ByCursors, ByCursors> known_;
};

Frontier::Frontier(const PatternList& patterns, const Columns& columns, bool ignore_case,
                   BuildLimits& limits)
    : patterns_(patterns), ignore_case_(ignore_case), limits_(limits), by_column_(columns.count()) {
    for (std::size_t byte = 0; byte < byte_values; ++byte) {
        columns_below_[byte + 1] =
            std::max(columns_below_[byte], static_cast<std::uint16_t>(columns.map()[byte] + 1));
    }
    for (std::uint32_t pattern = 0; pattern < patterns.size(); ++pattern) {
        level_.cursors.push_back({pattern, patterns.choice_starts[pattern], 0});
    }
    level_.starts.push_back(level_.cursors.size());
}

void Frontier::descend() {
    DistinctNodes children;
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
        for (std::size_t column = first; column < end; ++column) {
            std::vector<Cursor>& sent = by_column_[column];
            if (sent.empty() || sent.back() != cursor) sent.push_back(cursor);
        }
    };
    send_along(low, high);
    if (ignore_case_ && low <= 'z' && high >= 'a') {
        send_along(std::max<unsigned>(low, 'a') - case_bit,
                   std::min<unsigned>(high, 'z') - case_bit);
    }
}

/// Turns what was sent from a node into its edges.
void Frontier::link(std::uint32_t from, DistinctNodes& children) {
    for (std::size_t first = 0, end = 0; first < by_column_.size(); first = end) {
        end = first + 1;
        std::vector<Cursor>& sent = by_column_[first];
        if (sent.empty()) continue;
        while (end < by_column_.size() && by_column_[end] == sent) by_column_[end++].clear();
        limits_.count_kept(1);
        edges_.push_back({from, children.node_of(sent, limits_), static_cast<std::uint16_t>(first),
                          static_cast<std::uint16_t>(end)});
        sent.clear();
    }
}

}  // namespace kmpdfa::detail
