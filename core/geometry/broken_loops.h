// The loops that open curves would make if their gaps were closed.
#pragma once

#include <string>
#include <vector>

#include "rarefied/geometry/loop.h"

namespace rarefied {

struct BrokenLoop {
  std::vector<Point> points;
  Segment widestGap;
  double missing = 0;  ///< the gaps' share of the perimeter

  /// Whether it is so nearly closed that it must have been meant as a wall.
  bool nearlyClosed() const;
  /// The gap, its place, and the `JoinTolerance` that would close it.
  std::string describeGap(const Tolerances& tolerances, const Frame& frame) const;
};

/// Each curve closed on itself, and the rings that come of linking nearest ends.
std::vector<BrokenLoop> findBrokenLoops(const std::vector<std::vector<Point>>& curves);

}  // namespace rarefied
