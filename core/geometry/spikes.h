// Parts of a loop that run out and back along nearly the same path.
#pragma once

#include "rarefied/geometry/loop.h"

namespace rarefied {

/// Where two curves that bend the same way meet in a cusp, their first chords may cross or overlap
/// although the curves do not. This drops the samples of the inner curve that are to blame.
void untangleHorns(Loop& loop, double width);

/// Removes the tips of spikes, where the loop runs out and back along one line.
void dropSpikes(Loop& loop, double width, Repairs& repairs);

/// Whether the loop goes out and comes back within `width` of the same path. A small signed area is
/// not enough: a bow tie has none.
bool isSliver(const std::vector<Point>& points, double width);

}  // namespace rarefied
