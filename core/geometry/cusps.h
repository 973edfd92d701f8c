// Tips of solid that have no angle.
#pragma once

#include "rarefied/geometry/fit_walls.h"

namespace rarefied {

/// Opens to one degree each sharper tip that has a curved side, by adding a sliver of solid next to
/// it: a corner's sources need a straight line inside the solid. Parameters keep their meaning.
void openCusps(FittedWall& wall, const Loop& loop);

/// Whether the piece is a line.
bool isStraight(const FittedPiece& piece);

}  // namespace rarefied
