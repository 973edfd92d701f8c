// Polylines as readers and shape generators give them.
#pragma once

#include <cstdint>
#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied {

/// What the maker of a polyline knows about one of its points. The numbers are stored in files.
enum class PointKind : std::uint8_t {
  Unknown = 0,  ///< the feature angle and the neighbouring edges decide
  Corner = 1,   ///< a true corner, or the end of a straight edge or of one exact curve
  Smooth = 2,   ///< a sample inside a smooth curve, however sharply the polyline turns there
};

/// A closed polyline repeats its first point at the end.
struct Polyline {
  std::vector<Point> points;
  std::vector<PointKind> kinds;  ///< one for each point, or empty when nothing is known
  int layer = 0;
  /// Whether it is known to be the outer edge of a filled area, and so is never a hole.
  bool filled = false;
};

}  // namespace rarefied
