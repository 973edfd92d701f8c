// The nearest place on a set of walls.
#pragma once

#include <vector>

#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/segment_tree.h"

namespace rarefied::detail {

std::vector<Segment> linesOf(const std::vector<Chord>& chords);

/// The parameter, between `low` and `high`, of the point nearest to z that Newton's method finds
/// from `t`.
double project(const Curve& curve, Point z, double t, double low = 0, double high = 1);

/// Chords find the candidates, and distances are to the curves themselves.
class NearestWall {
public:
  explicit NearestWall(const Walls& walls);
  /// With chords that the caller has laid along the walls, in their order.
  NearestWall(Walls walls, std::vector<Chord> chords);

  const std::vector<Chord>& chords() const { return chords_; }
  /// The chords as straight lines, with the same numbers.
  const SegmentTree& lines() const { return tree_; }

  struct Foot {
    WallPoint place;
    double distance;
  };
  Foot foot(Point z) const;
  /// The nearest place on the stretch of curve under one chord.
  Foot footOn(int index, Point z) const;

private:
  Walls walls_;
  std::vector<Chord> chords_;
  std::vector<double> sags_;  ///< how far each chord's curve may lie from it
  double largestSag_ = 0;
  SegmentTree tree_;
};

}  // namespace rarefied::detail
