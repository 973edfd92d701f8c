// Circular arcs through samples.
#pragma once

#include <optional>
#include <vector>

#include "rarefied/geometry/enclosing_circle.h"

namespace rarefied {

/// The sweep of the arc from the first point to the last, if the points lie on it: within
/// `tolerance`, or so near that only the rounding of their digits can be the cause.
std::optional<double> fitArc(const std::vector<Point>& points, double tolerance);

/// Likewise for a whole circle through a polygon's vertices.
std::optional<Circle> fitCircle(const std::vector<Point>& polygon, double tolerance);

Arc arcBetween(Point from, Point to, double sweep);

}  // namespace rarefied
