#include "routes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace kmpdfa::detail::dot {
namespace {

// A line has room for arcs; a tree's channels and tracks lie too close for them.
constexpr double line_corner = 26;
constexpr double tree_corner = 9;

constexpr double label_rise = 9;  // from a line to the middle of its label
constexpr double start_arrow_length = 28;

class Router {
public:
    Router(const Graph& graph, const Frame& frame, std::span<const Edge> edges, Merging merging)
        : frame_(frame),
          merging_(merging),
          is_tree_(graph.is_tree()),
          corner_(is_tree_ ? tree_corner : line_corner) {
        for (const Edge& edge : edges) {
            if (takes_a_channel(edge)) fans_[fan_of(edge)].push_back(frame_.channel_y(edge));
        }
    }

    EdgeCurve draw(const Edge& edge) {
        if (is_loop(edge)) return loop(edge.from);
        return edge.kind == EdgeKind::match ? forward(edge) : by_channel(edge);
    }

private:
    /// The edges that leave one state on one side, and turn the same way.
    using Fan = std::tuple<State, bool, bool>;

    bool turns_right(const Edge& edge) const {
        return frame_.centre(edge.from).x <= frame_.centre(edge.to).x;
    }

    Fan fan_of(const Edge& edge) const {
        return {edge.from, frame_.channel_y(edge) > frame_.centre(edge.from).y, turns_right(edge)};
    }

    bool trim(Route& route) { return merging_ == Merging::on && merges_.trim(route, corner_); }

    Point on_rim(State state, Point facing) const {
        return toward(frame_.centre(state), facing, frame_.rim(state));
    }

    /// Where an edge turns into its channel. The nearest channel's edge leans furthest, so the
    /// edges of a fan do not cross.
    Point first_corner(const Edge& edge) const {
        const Point centre = frame_.centre(edge.from);
        const double y = frame_.channel_y(edge);
        const std::vector<double>& channels = fans_.at(fan_of(edge));
        const auto nearer = std::count_if(channels.begin(), channels.end(), [&](double other) {
            return std::abs(other - centre.y) < std::abs(y - centre.y);
        });
        const double share = static_cast<double>(nearer) / static_cast<double>(channels.size());
        return {centre.x + (turns_right(edge) ? turn_offset : -turn_offset) * (1 - share), y};
    }

    EdgeCurve by_channel(const Edge& edge) {
        const Point first = first_corner(edge);
        const Point target = frame_.centre(edge.to);
        const double track_x = frame_.track_x(edge);
        Route route{on_rim(edge.from, first), first, {track_x, first.y}};
        if (is_tree_) {
            // The way in passes clear of the tree's edge on that side of the target.
            const double y = target.y + (first.y > target.y ? 1 : -1) * (frame_.radius() + 7);
            const double side = edge.kind == EdgeKind::join ? -1 : 1;
            const double x = target.x + side * (frame_.radius() + 14);
            route.push_back({track_x, y});
            if (side * x < side * track_x) route.push_back({x, y});
        }
        route.push_back(on_rim(edge.to, route.back()));

        const bool merges = trim(route);
        const double label_x =
            turns_right(edge) ? frame_.right_label_x(edge.from) : frame_.left_label_x(edge.from);
        return {rounded(std::move(route), corner_, !merges), {label_x, first.y + label_rise}};
    }

    EdgeCurve forward(const Edge& edge) {
        const Point from = frame_.centre(edge.from);
        const Point to = frame_.centre(edge.to);
        // Siblings share the start of their routes, not the end, so these are merged backward.
        Route route{{to.x - frame_.rim(edge.to), to.y}};
        if (from.y != to.y) {
            const double x = frame_.fork_x(edge.from);
            route.insert(route.end(), {{x, to.y}, {x, from.y}});
        }
        route.push_back({from.x + frame_.rim(edge.from), from.y});
        if (is_tree_) trim(route);
        std::reverse(route.begin(), route.end());
        return {rounded(std::move(route), corner_, true),
                {frame_.left_label_x(edge.to), to.y + label_rise + 1}};
    }

    EdgeCurve loop(State state) const {
        const auto [x, y] = frame_.centre(state);
        const double top = y + frame_.rim(state) + loop_height;
        const Point left{x - 14, top};
        const Point right{x + 14, top};
        return {rounded({on_rim(state, left), left, right, on_rim(state, right)}, 18, true),
                {x, top + label_rise}};
    }

    const Frame& frame_;
    Merging merging_;
    bool is_tree_;
    double corner_;
    std::map<Fan, std::vector<double>> fans_;  ///< The heights of their channels.
    Merges merges_;
};

}  // namespace

std::vector<EdgeCurve> route_edges(const Graph& graph, const Frame& frame,
                                   std::span<const Edge> edges, Merging merging) {
    Router router(graph, frame, edges, merging);
    std::vector<EdgeCurve> drawn(edges.size());
    for (const bool traced : {true, false}) {
        for (std::size_t i = 0; i < edges.size(); ++i) {
            if (edges[i].traced == traced) drawn[i] = router.draw(edges[i]);
        }
    }
    return drawn;
}

Spline start_arrow(const Frame& frame) {
    const Point tip{frame.centre(0).x - frame.rim(0), frame.centre(0).y};
    return rounded({{tip.x - start_arrow_length, tip.y}, tip}, 0, true);
}

}  // namespace kmpdfa::detail::dot
