// Where a merged wall turns from one contour to another.
#pragma once

#include "rarefied/geometry/regions/contour.h"

namespace rarefied::regions {

/// The part of a merged wall that follows one straight side or one smooth curve of a contour.
struct Run {
  const Contour* contour = nullptr;
  /// The side plus the fraction along it. They fall on a run that goes against the contour, and
  /// may go past the contour's last side.
  std::array<double, 2> ends{};
  int way = 1;  ///< 1 along the contour, or -1 against it

  /// The start (0) or the end (1), on the side that the run uses there.
  ContourPlace station(int end) const;
  /// Negative if moving its ends has turned it inside out.
  double length() const;
};

struct Junction {
  Point position;
  PointKind kind = PointKind::Corner;
  std::array<double, 2> places{};  ///< on the run before and on the run after
  double gap = 0;                  ///< how far the curves miss each other
};

/// The place near `guess` where the curves of two runs cross. If they are parallel, or do not cross
/// within about `slack` of it, it is a point that is close to both. `turn` is positive if the wall
/// is known to turn left there, and negative if right.
Junction findJunction(const Run& before, const Run& after, Point guess, double slack, double turn);

}  // namespace rarefied::regions
