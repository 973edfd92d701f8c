// Places where curved walls cross or touch.
#pragma once

#include <array>
#include <vector>

#include "rarefied/geometry/walls.h"

namespace rarefied {

/// Pairs of places that are within `reach` of each other and are not neighbours along a wall.
/// Pairs of straight pieces are not looked at.
std::vector<std::array<WallPoint, 2>> findCrossings(const Walls& walls, double reach);

}  // namespace rarefied
