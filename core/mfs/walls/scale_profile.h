// How the shape of the walls limits the scale of the flow along one of their pieces.
#pragma once

#include <vector>

#include "rarefied/geometry/search/point_index.h"
#include "rarefied/geometry/search/wall_distance.h"

namespace rarefied::mfs {

using detail::PointIndex;
using detail::straightSpans;
using detail::WallDistance;

/// The corners and convex bends of all walls, which a wall across the gas sees images of.
class Protrusions {
public:
  explicit Protrusions(const Walls& walls);

  /// The depth, at most `limit`, of the nearest image under a place on a wall.
  double imageDepth(Point at, Point normal, double limit) const;

private:
  struct Protrusion {
    Point at;
    Point normal;  ///< zero at a corner, which faces every way
    double radius;
  };
  std::vector<Point> gather(const Walls& walls);

  std::vector<Protrusion> list_;
  PointIndex index_;
};

/// A length that follows a piece's radius of curvature, its ripples and what faces it, and changes
/// gradually.
class ScaleProfile {
public:
  ScaleProfile(const Curve& curve, const Protrusions& protrusions, double limit);

  double scaleAt(double t) const;
  /// The least scale strictly between two parameters.
  double least(double from, double to) const;

private:
  std::vector<double> parameters_, scales_;
};

}  // namespace rarefied::mfs
