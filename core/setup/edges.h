// The edges of the walls, as a user points at them: from one corner to the next.
#pragma once

#include <cstdint>
#include <vector>

#include "rarefied/geometry/walls.h"

namespace rarefied::setup {

/// Some pieces of one wall.
struct WallPart {
  int wall = 0;
  std::vector<int> pieces{};  ///< empty for the whole wall
};

/// Wall after wall, and in order round each. An edge's index is its `EdgeId`. A wall with no corner
/// is one edge.
std::vector<WallPart> edgesOf(const Walls& walls);

/// The `EdgeId` of each piece of each wall.
std::vector<std::vector<int>> edgeIdsOf(const Walls& walls);

/// Throws InputError if the point is as near to two edges, as it is beyond a corner.
WallPart edgeNearest(const Walls& walls, Point place);

/// The body that holds the point, or whose wall is nearest. Throws InputError if the enclosure is
/// nearer, or if two walls are as near.
WallPart bodyNearest(const Walls& walls, Point place);

/// The pieces that lie flat at the wall's extreme in a direction, or else the edges that reach that
/// extreme and face that way. Empty if there are none.
std::vector<int> piecesToward(const Wall& wall, Point direction);

}  // namespace rarefied::setup
