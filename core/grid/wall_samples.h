// Points along the walls at which a flow is shown.
#pragma once

#include <vector>

#include "rarefied/geometry/walls.h"

namespace rarefied {

struct WallSample {
  Point position;        ///< where the sample is drawn
  Point normal;          ///< there, into the gas
  double arcLength = 0;  ///< from the start of its wall
  /// Where the flow is evaluated: the sample itself, except at the end of a piece, where stress can
  /// be infinite. There it is halfway to the next sample.
  WallPoint place;
};

/// One polyline for each wall, whose last position repeats its first. A joint appears twice, once
/// with each piece's normal. Samples are at most `spacing` apart (0 takes 1/400 of the wall's
/// length), and closer where the wall bends and toward joints.
std::vector<std::vector<WallSample>> sampleWalls(const Walls& walls, double spacing = 0);

}  // namespace rarefied
