// Rebuilds the curves that the points of loops sample.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/geometry/curve.h"
#include "rarefied/geometry/loop.h"

namespace rarefied {

struct FittedPiece {
  std::shared_ptr<const Curve> curve;
  int first = 0;                   ///< the loop's point at which it starts
  std::vector<double> parameters;  ///< of that point and those that follow, from 0 to 1
};

using FittedWall = std::vector<FittedPiece>;

/// Lines, arcs and splines for each loop, which is turned to start at a point that does not depend
/// on the order of the input. `featureAngle` is in radians. Where rebuilt curves would cross, the
/// polygon is kept; if they were marked as exact, InputError is thrown.
std::vector<FittedWall> fitWalls(std::vector<Loop>& loops, double featureAngle,
                                 const Tolerances& tolerances, const Frame& frame,
                                 Repairs& repairs);

}  // namespace rarefied
