#include "lanes.hpp"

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

// Once lanes are longer than this many places, or lie this many levels deep, each is stacked on top
// unexamined. No eye follows them, and comparing each with all others would take quadratic time.
constexpr std::size_t most_examined = 128;

enum class Way : std::uint8_t { above, below, either };

/// The edges that share a lane, and the places along their row where they join or leave it. Edges
/// leave the state in column c at place 2c, and enter it, or join the next, at 2c + 1.
struct Demand {
    Way way = Way::either;
    std::vector<const Edge*> edges;
    std::set<std::size_t> places;

    std::size_t first() const { return *places.begin(); }
    std::size_t last() const { return *places.rbegin(); }
    std::size_t length() const { return last() - first(); }
};

/// How many of `places` lie strictly between the ends of `lane`.
template <class Places>
std::size_t count_within(const Places& places, const Demand& lane) {
    return static_cast<std::size_t>(
        std::distance(places.upper_bound(lane.first()), places.lower_bound(lane.last())));
}

/// One side of a row. Lanes come shortest first and each takes the lowest free level, which puts
/// it outside every lane that it spans.
class Side {
public:
    struct Cost {
        std::size_t crossings = 0;
        std::size_t level = 1;

        friend auto operator<=>(const Cost&, const Cost&) = default;
    };

    /// Makes known a lane that is sure to come, so that shorter ones can keep out of its way.
    void expect(const Demand& demand) {
        expected_.insert(demand.places.begin(), demand.places.end());
    }

    Cost cost(const Demand& demand) const {
        if (demand.length() > most_examined || top_level_ >= most_examined)
            return {0, top_level_ + 1};

        Cost cost{count_within(expected_, demand)};
        std::bitset<most_examined + 1> is_taken;
        const std::size_t reach = std::min(demand.first(), demand.length());
        const auto end = lanes_.upper_bound(demand.last());
        for (auto at = lanes_.lower_bound(demand.first() - reach); at != end; ++at) {
            const auto& [lane, level] = at->second;
            if (lane->last() < demand.first()) continue;
            cost.crossings += count_within(demand.places, *lane);
            is_taken.set(level);
        }
        while (is_taken.test(cost.level)) ++cost.level;
        return cost;
    }

    /// Borrows the demand, and returns its level.
    std::size_t add(const Demand& demand) {
        const std::size_t level = cost(demand).level;
        lanes_.insert({demand.first(), {&demand, level}});
        top_level_ = std::max(top_level_, level);
        return level;
    }

private:
    std::multimap<std::size_t, std::pair<const Demand*, std::size_t>> lanes_;  ///< By first place.
    std::set<std::size_t> expected_;
    std::size_t top_level_ = 0;
};

/// Which side of its row each edge must take.
class Ways {
public:
    Ways(const Graph& graph, const Grid& grid, std::span<const Edge> edges)
        : grid_(grid), is_tree_(graph.is_tree()) {
        for (const Edge& edge : edges) {
            const bool has_names_above = graph.is_set() && graph.automaton().is_match(edge.from) &&
                                         takes_a_lane(edge) && !leads_up(edge);
            if (is_loop(edge) || has_names_above) covered_.insert(edge.from);
        }
    }

    Way of(const Edge& edge) const {
        if (is_tree_)
            return leads_up(edge) && !covered_.contains(edge.from) ? Way::above : Way::below;
        const bool spans_a_loop = covered_.lower_bound(edge.to) != covered_.upper_bound(edge.from);
        return edge.to == 0 || spans_a_loop ? Way::below : Way::either;
    }

private:
    bool leads_up(const Edge& edge) const {
        return grid_.cells.at(edge.to).row < grid_.cells.at(edge.from).row;
    }

    const Grid& grid_;
    bool is_tree_;
    std::set<State> covered_;  ///< The states that have a loop or names above them.
};

/// For each row, its demands from the shortest to the longest.
std::vector<std::vector<Demand>> demands_of(const Graph& graph, const Grid& grid,
                                            std::span<const Edge> edges) {
    const Ways ways(graph, grid, edges);
    std::map<std::tuple<std::size_t, State, Way, EdgeKind>, Demand> demands;
    for (const Edge& edge : edges) {
        if (!takes_a_lane(edge)) continue;
        const Cell from = grid.cells.at(edge.from);
        const Way way = ways.of(edge);
        Demand& demand = demands[{from.row, edge.to, way, edge.kind}];
        demand.way = way;
        demand.edges.push_back(&edge);
        const std::size_t end_column = std::min(from.column, grid.cells.at(edge.to).column);
        demand.places.insert({2 * from.column, 2 * end_column + 1});
    }

    std::vector<std::vector<Demand>> rows(grid.row_count);
    for (auto& [key, demand] : demands) rows[std::get<0>(key)].push_back(std::move(demand));
    for (std::vector<Demand>& row : rows) std::ranges::stable_sort(row, {}, &Demand::length);
    return rows;
}

}  // namespace

Lanes assign_lanes(const Graph& graph, const Grid& grid, std::span<const Edge> edges) {
    Lanes lanes;
    for (const std::vector<Demand>& row : demands_of(graph, grid, edges)) {
        Side above;
        Side below;
        for (const Demand& demand : row) {
            if (demand.way == Way::below) below.expect(demand);
        }
        for (const Demand& demand : row) {
            const bool goes_above = demand.way == Way::either
                                        ? above.cost(demand) <= below.cost(demand)
                                        : demand.way == Way::above;
            const Lane lane{goes_above, (goes_above ? above : below).add(demand)};
            for (const Edge* edge : demand.edges) lanes[{edge->from, edge->to}] = lane;
        }
    }
    return lanes;
}

}  // namespace kmpdfa::detail::dot
