// Walls as fine polygons that remember their curves.
#pragma once

#include <vector>

#include "rarefied/geometry/segment.h"
#include "rarefied/geometry/walls.h"

namespace rarefied {

/// The chord of a piece between two values of its parameter.
struct Chord {
  Segment line;
  int wall = 0, piece = 0;
  double from = 0, to = 1;
};

/// Chords in the order of the walls, each ending exactly where the next one of its wall starts.
/// None is longer than `maxLength`, and along none does the tangent turn much more than `maxTurn`.
std::vector<Chord> flatten(const Walls& walls, double maxTurn, double maxLength = 1e300);

/// The turn of the tangent where a piece starts; positive where the solid is convex.
double kinkBefore(const Wall& wall, int piece);

/// Whether the wall is one closed piece with no corner where its ends meet, and so has no joint.
bool isSeamless(const Wall& wall);

}  // namespace rarefied
