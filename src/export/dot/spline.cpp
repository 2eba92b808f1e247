#include "spline.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace kmpdfa::detail::dot {
namespace {

// The place of a control point that makes a cubic closest to a quarter circle.
constexpr double circle_control = 0.5523;

// A pen's width carries the arrowhead's point this far past its tip.
constexpr double tip_clearance = 1.5;

double distance(Point a, Point b) {
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    return std::sqrt(dx * dx + dy * dy);
}

void line_to(std::vector<Point>& points, Point end) {
    const Point start = points.back();
    if (distance(start, end) > 0.1) points.insert(points.end(), {start, end, end});
}

}  // namespace

Point toward(Point from, Point to, double length) {
    const double whole = distance(from, to);
    if (whole == 0) return from;
    return {from.x + (to.x - from.x) * length / whole, from.y + (to.y - from.y) * length / whole};
}

Spline rounded(Route route, double radius, bool has_arrow) {
    const std::size_t last = route.size() - 1;
    Spline spline{{route[0]}, has_arrow, toward(route[last], route[last - 1], tip_clearance)};
    if (has_arrow) route[last] = toward(spline.tip, route[last - 1], arrow_length);

    for (std::size_t i = 1; i < last; ++i) {
        // A run between two corners gives half its length to each.
        const Point corner = route[i];
        const double before = std::min(radius, distance(route[i - 1], corner) / (i == 1 ? 1 : 2));
        const double after =
            std::min(radius, distance(corner, route[i + 1]) / (i + 1 == last ? 1 : 2));
        line_to(spline.points, toward(corner, route[i - 1], before));
        spline.points.insert(spline.points.end(),
                             {toward(corner, route[i - 1], before * (1 - circle_control)),
                              toward(corner, route[i + 1], after * (1 - circle_control)),
                              toward(corner, route[i + 1], after)});
    }
    line_to(spline.points, route[last]);
    return spline;
}

bool Merges::trim(Route& route, double radius) {
    for (std::size_t i = 1; i < route.size(); ++i) {
        const Point start = route[i - 1];
        const Point corner = route[i];
        if (start.x != corner.x && start.y != corner.y) continue;

        const double length = distance(start, corner);
        const bool is_level = start.y == corner.y;
        const auto [run, is_new] = runs_.try_emplace({corner, is_level, start < corner}, length);
        if (is_new) continue;

        // The earlier route is on the run only once it has rounded its own corner.
        route[i] = toward(start, corner, std::max(length - run->second, 0.0) + radius);
        route.resize(i + 1);
        run->second = std::max(run->second, length);
        return true;
    }
    return false;
}

}  // namespace kmpdfa::detail::dot
