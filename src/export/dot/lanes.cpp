#include "lanes.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

namespace kmpdfa::detail::dot {
namespace {

/// The places along a row where edges join or leave a lane. Edges leave the state in column c at
/// place 2c, and enter it at 2c + 1.
struct Demand {
    State target = 0;
    std::set<std::size_t> places;
    bool meets_a_loop = false;  ///< Loops are drawn above their states.

    std::size_t first() const { return *places.begin(); }
    std::size_t last() const { return *places.rbegin(); }
    std::size_t length() const { return last() - first(); }
};

/// One side of a row, filled from the row outward.
class Side {
public:
    void reserve_loop(std::size_t column) { add({.places = {2 * column, 2 * column + 1}}); }

    /// The crossings that the lane would add, and then its level.
    std::pair<std::size_t, std::size_t> cost(const Demand& demand) {
        if (places_.size() <= demand.last()) places_.resize(demand.last() + 1);
        std::size_t crossings = 0;
        for (const std::size_t place : demand.places) crossings += places_[place].lanes_passing;
        std::size_t top = 0;
        for (std::size_t place = demand.first(); place <= demand.last(); ++place) {
            top = std::max(top, places_[place].top_level);
        }
        return {crossings, top + 1};
    }

    std::size_t add(const Demand& demand) {
        const std::size_t level = cost(demand).second;
        for (std::size_t place = demand.first(); place <= demand.last(); ++place) {
            places_[place].top_level = level;
            if (place != demand.last()) ++places_[place].lanes_passing;
        }
        return level;
    }

private:
    struct Place {
        std::size_t top_level = 0;
        std::size_t lanes_passing = 0;
    };

    std::vector<Place> places_;
};

std::vector<Demand> shortest_first(std::map<State, Demand>&& by_target) {
    std::vector<Demand> demands;
    for (auto& [target, demand] : by_target) demands.push_back(std::move(demand));
    std::stable_sort(demands.begin(), demands.end(),
                     [](const Demand& a, const Demand& b) { return a.length() < b.length(); });
    return demands;
}

}  // namespace

Lanes assign_lanes(const Grid& grid, std::span<const Edge> edges, bool is_tree) {
    std::set<State> looped;
    for (const Edge& edge : edges) {
        if (is_loop(edge)) looped.insert(edge.from);
    }

    std::vector<std::map<State, Demand>> rows(grid.row_count);
    for (const Edge& edge : edges) {
        if (!takes_a_lane(edge)) continue;
        const Cell from = grid.cells.at(edge.from);
        Demand& demand = rows[from.row][edge.to];
        demand.target = edge.to;
        demand.places.insert({2 * from.column, 2 * grid.cells.at(edge.to).column + 1});
        demand.meets_a_loop |= looped.contains(edge.from) || looped.contains(edge.to);
    }

    Lanes lanes;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        Side above;
        Side below;
        if (!is_tree) {
            for (const State state : looped) above.reserve_loop(grid.cells.at(state).column);
        }
        for (const Demand& demand : shortest_first(std::move(rows[row]))) {
            const bool must_go_below = is_tree || demand.meets_a_loop || demand.target == 0;
            const bool goes_above = !must_go_below && above.cost(demand) <= below.cost(demand);
            lanes[{row, demand.target}] = {goes_above, (goes_above ? above : below).add(demand)};
        }
    }
    return lanes;
}

}  // namespace kmpdfa::detail::dot
