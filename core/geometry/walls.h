// Walls as the solver sees them: closed chains of smooth pieces.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/geometry/curve.h"

namespace rarefied {

struct Piece {
  std::shared_ptr<const Curve> curve;
};

/// A closed chain with the gas on its right: a body runs counter-clockwise, an enclosure clockwise.
/// Corners, jumps in curvature and jumps in wall data occur only where two pieces meet.
struct Wall {
  std::vector<Piece> pieces;
  bool enclosure = false;
};

/// The bodies, then the enclosure if there is one. No two walls cross or touch.
using Walls = std::vector<Wall>;

/// A place on a wall.
struct WallPoint {
  int wall = 0;
  int piece = 0;
  double t = 0;
};

}  // namespace rarefied
