// Exact distances to one wall.
#pragma once

#include <vector>

#include "rarefied/geometry/segment.h"
#include "rarefied/geometry/walls.h"

namespace rarefied::detail {

/// Parameters from 0 to 1 that cut a curve into nearly straight spans.
std::vector<double> straightSpans(const Curve& curve);

/// A tree of capsules over nearly straight spans of the wall's curves. Distances are to the curves
/// themselves: sources sit far closer to a corner than any polyline could resolve.
class WallDistance {
public:
  explicit WallDistance(const Wall& wall);

  double distance(Point z) const { return std::abs(depth(z)); }
  /// The distance, negative in the gas. Its sign may be wrong where a sharp corner is nearest.
  double depth(Point z) const;

  /// The radius, at most `limit`, of the largest circle that touches the wall at `foot`, has its
  /// centre along the unit vector `inward`, and crosses no part of the wall.
  double inscribedRadius(Point foot, Point inward, double limit) const;

  /// The ends of the spans, in order round the wall.
  std::vector<Point> vertices() const;

private:
  struct Span {
    const Curve* curve;
    double from, to;
  };
  struct Capsule {
    Segment axis;
    double radius = 0;
  };
  struct Closest {
    Point at;
    double distance;
    Point tangent{};
  };

  void build(std::size_t node, std::size_t begin, std::size_t end);
  void search(std::size_t node, std::size_t begin, std::size_t end, Point z, Closest& best) const;

  /// The fraction of the path at which it first leaves the solid, or `best` if that is less.
  double firstExit(std::size_t node, std::size_t begin, std::size_t end, const Segment& path,
                   double best) const;

  std::vector<Span> spans_;
  std::vector<Capsule> capsules_;  ///< a binary heap: node k has children 2k and 2k + 1
};

}  // namespace rarefied::detail
