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
  explicit NearestWall(Walls walls);

  struct Foot {
    WallPoint place;
    double distance;
  };
  Foot foot(Point z) const;

  /// The place under the nearest chord within `reach` that `accept` allows, if there is one.
  std::optional<WallPoint> under(Point z, double reach,
                                 const std::function<bool(const Segment&)>& accept) const;

private:
  Foot footOn(int index, Point z) const;

  Walls walls_;
  std::vector<Chord> chords_;
  std::vector<double> sags_;  ///< how far each chord's curve may lie from it
  double largestSag_ = 0;
  SegmentTree tree_;
};

}  // namespace rarefied::detail
