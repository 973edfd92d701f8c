// Corners and curves in polygons whose vertices were rounded to whole database units. The fitting
// of walls finds most of them unaided; these are the cases in which it needs to know of the grid.
#pragma once

#include <vector>

#include "rarefied/geometry/polyline.h"

namespace rarefied::io {

/// A closed loop with its curves restored and its corners marked.
struct SmoothedLoop {
  Polyline line;
  std::vector<int> sources;  ///< the index that each of its points had in the loop as it was drawn
};

/// Marks the corners of a closed loop, and puts the vertices of small arcs back on them. None moves
/// by much more than a unit. With `thin`, samples that are too close to show a direction are also
/// dropped. The vertices that are flagged in `pinned`, which may be empty, stay as they are.
SmoothedLoop smoothed(const Polyline& loop, bool thin, const std::vector<bool>& pinned = {});

/// The chain, which is closed if it repeats its first point, without the zigzag that rounding
/// gives to a curve whose samples are only a few units apart. `width` is that of a path.
std::vector<Point> withoutZigzag(std::vector<Point> points, double width);

}  // namespace rarefied::io
