// The account that bounds the work of a filter. Work on candidates adds to a debt, and each byte of
// text that is passed pays one unit off. When the debt passes a limit, the table takes a turn in
// place of the filter. So candidates cost at most a constant for each byte, whatever the text is.
// The unit is about one CPU cycle, which is what lanes spend on a byte.
//
// The limits below change only the speed. The benchmark's `hostile` and `set-hostile` workloads
// show what a higher one costs, and `real` and `sets` what a lower one does.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "builder/table.hpp"
#include "scan/bits.hpp"
#include "scan/tactics.hpp"

namespace kmpdfa::detail {

/// The most debt. It leaves room for a burst of candidates, as in a line of dashes, and for a
/// search to learn better probes.
inline constexpr std::uint32_t debt_limit = 8192;

/// The debt after a turn. The filter then has a quarter of the limit to spend on finding out
/// whether the text has changed.
inline constexpr std::uint32_t debt_after_turn = debt_limit * 3 / 4;

/// The most further debt that a large table allows: enough for some pages of padding in a binary.
inline constexpr std::uint32_t max_burst = std::uint32_t{64} << 10;

/// The bytes of a turn. They double while the filter keeps failing, until trying it costs under 1%.
inline constexpr std::uint32_t min_turn = 8192;
inline constexpr std::uint32_t max_turn = std::uint32_t{256} << 10;

constexpr void reduce(std::uint32_t& amount, std::size_t by) noexcept {
    amount -= static_cast<std::uint32_t>(std::min<std::size_t>(amount, by));
}

/// Credits the filter with `bytes` of text passed.
constexpr void credit(Tactics& tactics, std::size_t bytes) noexcept {
    reduce(tactics.debt, bytes);
    reduce(tactics.misses, bytes);
    reduce(tactics.turn, bytes);
    reduce(tactics.probe_life, bytes);
}

/// The debt that is allowed beyond the limit. A long pattern gets more, so that one comparison
/// cannot pass the limit. So does a table that has outgrown the caches: its turn is slow, and one
/// burst of candidates should not bring it on.
constexpr std::uint32_t slack_of(const Table& table) noexcept {
    return std::max(table.longest, std::min(table.state_count / 4, max_burst));
}

constexpr void book_turn(Tactics& tactics, const Table& table) noexcept {
    // Lanes spend a pattern's length each on warming up, so a turn is far longer than that.
    tactics.turn = std::max(std::clamp(2 * tactics.turn, min_turn, max_turn), 32 * table.longest);
    tactics.turn_left = tactics.turn;
    tactics.debt = debt_after_turn + slack_of(table) - table.longest / 4;
    tactics.segment_bytes = block_bytes;
}

/// Charges for work on a candidate. If the debt passes the limit, this books the table's turn and
/// returns false.
constexpr bool charge(Tactics& tactics, std::size_t cost, const Table& table) noexcept {
    tactics.debt += static_cast<std::uint32_t>(cost);
    if (tactics.debt <= debt_limit + slack_of(table)) return true;
    book_turn(tactics, table);
    return false;
}

/// What was done to confirm the candidates in a stretch of text.
struct Work {
    std::size_t cycles;  ///< Of testing and comparing.
    std::size_t steps;   ///< Of the table, each of which waits for the one before.
    std::size_t hits;
    std::size_t first_tests = 0;  ///< The cycles that a set's filter spends on any text.
};

/// Whether a trie is so small, and its hits so close together, that lanes would find its states in
/// the cache. The benchmark of Python's find_many, with words of any length, chose these numbers.
inline bool stays_in_cache(const Table& table, std::size_t hits, std::size_t bytes) noexcept {
    constexpr std::uint32_t most_states = 1U << 18;
    constexpr std::size_t most_bytes_a_hit = 8;
    return table.has_trie() && table.state_count <= most_states && bytes < most_bytes_a_hit * hits;
}

/// Whether the filter's first tests add to the debt, as candidates do. With patterns this short
/// they test every byte, and lanes with rows can be quicker: twice so for 1,000 words of any
/// length, as in Python's benchmark. Charging every set halves the speed of `sets/words/10000`.
inline bool pays_for_first_tests(const Table& table) noexcept {
    return !table.has_trie() && table.shortest <= 2;
}

/// What a table's walks cost, in cycles. In a trie they follow links, so they branch and are slower
/// than with rows, and each hit takes them through states that are in no cache. The benchmark's
/// `sets` and `set-hostile` workloads chose these numbers.
struct WalkCosts {
    std::size_t lone_step;  ///< One step of a single walk.
    std::size_t lane_hit;   ///< What a hit adds to the work of lanes.
    unsigned debt_shift;    ///< One unit of debt is two to this power of cycles.
};
inline constexpr WalkCosts costs_with_rows{8, 16, 1};
inline constexpr WalkCosts costs_with_links{16, 128, 2};

/// Where hits are very many their states must repeat, so they add no more than this to a byte.
inline constexpr std::size_t max_lane_hit_cycles_a_byte = 12;

/// Charges the work of a set or a class pattern, and credits the `bytes` that its filter passed. If
/// the debt passes the limit, this books the table's turn and returns false.
inline bool account_for(Tactics& tactics, const Table& table, Work work,
                        std::size_t bytes) noexcept {
    // Only the work beyond what lanes would have spent on the same hits is charged.
    const WalkCosts costs = table.has_trie() ? costs_with_links : costs_with_rows;
    const std::size_t first_tests = pays_for_first_tests(table) ? work.first_tests : 0;
    const std::size_t spent = first_tests + work.cycles + costs.lone_step * work.steps;
    const std::size_t saved =
        stays_in_cache(table, work.hits, bytes)
            ? 0
            : std::min(costs.lane_hit * work.hits, max_lane_hit_cycles_a_byte * bytes);
    const std::size_t cost = (spent - std::min(spent, saved)) >> costs.debt_shift;
    tactics.debt += static_cast<std::uint32_t>(std::min<std::size_t>(cost, INT32_MAX));
    credit(tactics, bytes);
    return charge(tactics, 0, table);
}

}  // namespace kmpdfa::detail
