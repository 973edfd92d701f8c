// A chain of sides, together with the curves that its points sample.
#pragma once

#include <vector>

#include "rarefied/geometry/loop.h"
#include "rarefied/geometry/segment_tree.h"

namespace rarefied::regions {

/// A place on a contour: `u` runs from 0 to 1 along the side, and a little beyond if it is
/// extended.
struct ContourPlace {
  int side = 0;
  double u = 0;
};

/// Polygons decide which shapes overlap, but a crossing of two chords is on neither curve. A
/// contour therefore knows the curve over each side, from the neighbouring samples. That is exact
/// for an arc, and of fifth degree otherwise.
class Contour {
public:
  /// An open chain has one origin fewer than it has points. `featureAngle` is in radians, and no
  /// side is curved if it is 0.
  /// `beyond` are further samples of curves that run on past its start and its end.
  Contour(Loop chain, double featureAngle, const Tolerances& tolerances,
          std::array<std::vector<Point>, 2> beyond = {});

  const Loop& chain() const { return chain_; }
  bool isClosed() const { return chain_.origins.size() == chain_.points.size(); }
  int sides() const { return sizeOf(chain_.origins); }
  const SegmentTree& tree() const { return tree_; }
  /// The join tolerance, but less on a shape so small that such a gap is one of its features.
  double reach() const { return reach_; }
  /// Round the curves, with room for the reach.
  const Box& box() const { return box_; }

  /// Indices run on round a closed contour, here and below.
  int index(int vertex) const { return isClosed() ? wrapped(vertex, sides()) : vertex; }
  Point vertex(int i) const { return chain_.points[index(i)]; }
  PointKind kind(int i) const { return chain_.kinds[index(i)]; }
  Segment side(int i) const { return {vertex(i), vertex(i + 1)}; }
  bool isEnd(int vertex) const { return !isClosed() && (vertex <= 0 || vertex >= sides()); }

  bool isCurved(int side) const { return bulge(side) > 0; }
  /// Whether the side is known to sample a curve, and not only looks as if it did.
  bool isMarked(int side) const {
    return kind(side) == PointKind::Smooth || kind(side + 1) == PointKind::Smooth;
  }
  /// A bound on how far the curve strays from the side.
  double bulge(int side) const { return bulges_[index(side)]; }
  double largestBulge() const { return largestBulge_; }
  /// Whether one curve runs on through the vertex.
  bool isSmoothAt(int vertex) const;

  Point at(ContourPlace station) const;
  Point derivative(ContourPlace station) const;
  /// Positive where the curve turns left.
  double curvature(int side) const;
  /// The parameter of the nearest point of the side's curve, extended if need be.
  double project(int side, Point p) const;
  /// The same place, on the neighbouring side if it has slid there along one curve.
  ContourPlace settled(ContourPlace station) const;

private:
  struct Bend;
  Bend bendOf(int side) const;
  bool passes(int vertex) const;
  std::optional<Point> sampleAfter(int vertex, int way) const;

  Loop chain_;
  std::array<std::vector<Point>, 2> beyond_;
  double leastCosine_;  ///< of a turn that may be a sample of a curve
  SegmentTree tree_;
  std::vector<double> bulges_;
  double largestBulge_ = 0, reach_ = 0;
  Box box_;
};

/// The diagonal of each box, so that the tree finds the boxes that meet another.
SegmentTree boxTree(const std::vector<Box>& boxes);

}  // namespace rarefied::regions
