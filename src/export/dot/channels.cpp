#include "channels.hpp"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <iterator>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace kmpdfa::detail::dot {
namespace {

// Once channels are longer than this many places, or lie this many levels deep, each new one is
// simply put outside all others. Comparing it with them would take quadratic time, and no reader
// could follow so many lines anyway. The value is an estimate.
constexpr std::size_t max_examined = 128;

enum class AllowedSide : std::uint8_t { above, below, either };

/// The edges that share a channel, and the places along their row where they join or leave it.
/// Edges leave the state in column c at place 2c, and enter it, or join the next, at 2c + 1.
struct Bundle {
    AllowedSide side = AllowedSide::either;
    std::vector<const Edge*> edges;
    std::set<std::size_t> places;

    std::size_t first() const { return *places.begin(); }
    std::size_t last() const { return *places.rbegin(); }
    std::size_t length() const { return last() - first(); }
};

/// How many of `places` lie strictly between the ends of `channel`.
template <class Places>
std::size_t count_within(const Places& places, const Bundle& channel) {
    return static_cast<std::size_t>(
        std::distance(places.upper_bound(channel.first()), places.lower_bound(channel.last())));
}

/// One side of a row. Channels come shortest first and each takes the lowest free level, which puts
/// it outside every channel that it encloses.
class Side {
public:
    struct Cost {
        std::size_t crossings = 0;
        std::size_t level = 1;

        friend auto operator<=>(const Cost&, const Cost&) = default;
    };

    /// Makes known a channel that is sure to come, so that shorter ones can keep out of its way.
    void expect(const Bundle& bundle) {
        expected_.insert(bundle.places.begin(), bundle.places.end());
    }

    Cost cost(const Bundle& bundle) const {
        if (bundle.length() > max_examined || top_level_ >= max_examined)
            return {0, top_level_ + 1};

        Cost cost{count_within(expected_, bundle)};
        std::bitset<max_examined + 1> is_taken;
        const std::size_t reach = std::min(bundle.first(), bundle.length());
        const auto end = channels_.upper_bound(bundle.last());
        for (auto at = channels_.lower_bound(bundle.first() - reach); at != end; ++at) {
            const auto& [channel, level] = at->second;
            if (channel->last() < bundle.first()) continue;
            cost.crossings += count_within(bundle.places, *channel);
            is_taken.set(level);
        }
        while (is_taken.test(cost.level)) ++cost.level;
        return cost;
    }

    /// Borrows the bundle, and returns its level.
    std::size_t add(const Bundle& bundle) {
        const std::size_t level = cost(bundle).level;
        channels_.insert({bundle.first(), {&bundle, level}});
        top_level_ = std::max(top_level_, level);
        return level;
    }

private:
    std::multimap<std::size_t, std::pair<const Bundle*, std::size_t>>
        channels_;  ///< By first place.
    std::set<std::size_t> expected_;
    std::size_t top_level_ = 0;
};

/// Which side of its row each edge must take.
class SideRules {
public:
    SideRules(const Graph& graph, const Grid& grid, std::span<const Edge> edges)
        : grid_(grid), is_tree_(graph.is_tree()) {
        for (const Edge& edge : edges) {
            const bool has_names_above = graph.is_set() && graph.automaton().is_match(edge.from) &&
                                         takes_a_channel(edge) && !leads_up(edge);
            if (is_loop(edge) || has_names_above) covered_.insert(edge.from);
        }
    }

    AllowedSide of(const Edge& edge) const {
        if (is_tree_)
            return leads_up(edge) && !covered_.contains(edge.from) ? AllowedSide::above
                                                                   : AllowedSide::below;
        const bool passes_a_loop = covered_.lower_bound(edge.to) != covered_.upper_bound(edge.from);
        return edge.to == 0 || passes_a_loop ? AllowedSide::below : AllowedSide::either;
    }

private:
    bool leads_up(const Edge& edge) const {
        return grid_.slots.at(edge.to).row < grid_.slots.at(edge.from).row;
    }

    const Grid& grid_;
    bool is_tree_;
    std::set<State> covered_;  ///< The states that have a loop or names above them.
};

/// For each row, its bundles from the shortest to the longest.
std::vector<std::vector<Bundle>> bundles_of(const Graph& graph, const Grid& grid,
                                            std::span<const Edge> edges) {
    const SideRules rules(graph, grid, edges);
    std::map<std::tuple<std::size_t, State, AllowedSide, EdgeKind>, Bundle> bundles;
    for (const Edge& edge : edges) {
        if (!takes_a_channel(edge)) continue;
        const Slot from = grid.slots.at(edge.from);
        const AllowedSide side = rules.of(edge);
        Bundle& bundle = bundles[{from.row, edge.to, side, edge.kind}];
        bundle.side = side;
        bundle.edges.push_back(&edge);
        const std::size_t end_column = std::min(from.column, grid.slots.at(edge.to).column);
        bundle.places.insert({2 * from.column, 2 * end_column + 1});
    }

    std::vector<std::vector<Bundle>> rows(grid.row_count);
    for (auto& [key, bundle] : bundles) rows[std::get<0>(key)].push_back(std::move(bundle));
    for (std::vector<Bundle>& row : rows) std::ranges::stable_sort(row, {}, &Bundle::length);
    return rows;
}

}  // namespace

Channels assign_channels(const Graph& graph, const Grid& grid, std::span<const Edge> edges) {
    Channels channels;
    for (const std::vector<Bundle>& row : bundles_of(graph, grid, edges)) {
        Side above;
        Side below;
        for (const Bundle& bundle : row) {
            if (bundle.side == AllowedSide::below) below.expect(bundle);
        }
        for (const Bundle& bundle : row) {
            const bool goes_above = bundle.side == AllowedSide::either
                                        ? above.cost(bundle) <= below.cost(bundle)
                                        : bundle.side == AllowedSide::above;
            const Channel channel{goes_above, (goes_above ? above : below).add(bundle)};
            for (const Edge* edge : bundle.edges) channels[{edge->from, edge->to}] = channel;
        }
    }
    return channels;
}

}  // namespace kmpdfa::detail::dot
