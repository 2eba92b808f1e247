// From the corners of an edge's route to the curve that Graphviz draws.
#pragma once

#include <compare>
#include <map>
#include <tuple>
#include <vector>

namespace kmpdfa::detail::dot {

/// In points, with y upward.
struct Point {
    double x = 0;
    double y = 0;

    friend auto operator<=>(const Point&, const Point&) = default;
};

/// The point at `length` from `from`, on the line through `to`.
Point toward(Point from, Point to, double length);

using Route = std::vector<Point>;

struct Spline {
    std::vector<Point> points;  ///< A start, and three points for each cubic piece.
    bool has_arrow = false;
    Point tip;
};

/// Graphviz's arrowheads are 10 points long at arrowsize=1.
inline constexpr double arrow_length = 7;

/// Rounds each corner, beginning at most `radius` before it.
Spline rounded(Route route, double radius, bool has_arrow);

/// Lets routes that merge be drawn once only: a line that is painted twice loses its dashes and
/// its colour. Routes that reach the same corner from the same direction go on together.
class Merges {
public:
    /// Cuts `route` off where it has merged with an earlier one, and says whether it did.
    bool trim(Route& route, double radius);

private:
    /// By corner and direction: the length of the longest straight run that leads there.
    std::map<std::tuple<Point, bool, bool>, double> runs_;
};

}  // namespace kmpdfa::detail::dot
