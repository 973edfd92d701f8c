// The smallest circle round points or walls.
#pragma once

#include <vector>

#include "rarefied/geometry/walls.h"

namespace rarefied {

struct Circle {
  Point center;
  double radius = 0;
};

/// There must be at least one point.
Circle enclosingCircle(const std::vector<Point>& points);
Circle enclosingCircle(const Walls& walls);

/// The point of the walls that is farthest from `center`.
Point farthestPoint(const Walls& walls, Point center);

}  // namespace rarefied
