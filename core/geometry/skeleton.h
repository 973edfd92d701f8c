// A loop reduced to the points that give it its shape.
#pragma once

#include <vector>

#include "rarefied/geometry/loop.h"

namespace rarefied {

struct Skeleton {
  std::vector<int> vertices;  ///< indices in the loop, rising
  std::vector<Point> points;  ///< those vertices
  /// For each side, how far the points that it skips lie from it.
  std::vector<double> deviations;
  /// For each point of the loop, whether it lies on the curve, rather than on a facet of it.
  std::vector<bool> isSample;
  double size = 0;       ///< the loop's diameter
  double noise = 0;      ///< the evident scatter of the samples about the curve (rms), or 0
  double tolerance = 0;  ///< how far a sample may lie from a line or arc that it belongs to
  bool staircase = false;

  int count() const { return sizeOf(points); }
  double length(int side) const { return sideOf(points, side).length(); }
  /// Whether the skipped points are much straighter than a curve through the vertices would be.
  bool isStraight(int side, double ratio) const;
};

/// The loop's first point must be a true vertex. A corner mark moves to the point that replaces it.
Skeleton findSkeleton(Loop& loop, double featureAngle, const Tolerances& tolerances,
                      Repairs& repairs);

/// Flags the skeleton's vertices at which one piece ends and another starts.
std::vector<bool> findBreaks(const Loop& loop, const Skeleton& skeleton, double featureAngle);

}  // namespace rarefied
