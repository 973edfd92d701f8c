// The narrow passages between walls, which a lattice could miss.
#pragma once

#include <vector>

#include "rarefied/geometry/segment.h"
#include "rarefied/geometry/walls.h"

namespace rarefied::detail {

/// One cut across a passage, nearly normal to the wall at both ends.
struct Gap {
  Segment across;
  Point next;         ///< on the first wall, where the next cut would start
  double radius = 0;  ///< of that wall's curvature: 0 at a corner, infinite where it is straight
  int passage = 0;    ///< shared by the cuts that start on one piece of wall
};

/// The cuts up to `widest` long that reach into `bounds`, at most `step` apart along each wall.
/// Shallow notches and the tips of wedges are no passages.
std::vector<Gap> findGaps(const Walls& walls, const Box& bounds, double step, double widest);

}  // namespace rarefied::detail
