// Polygons that share their vertices exactly wherever their contours touch.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/touches.h"

namespace rarefied::regions {

using Contours = std::vector<const Contour*>;

/// A contour's polygon. A closed one repeats its first point.
struct SnappedPath {
  std::vector<Point> points;
  /// Where each point belongs on the contour: the side, plus the fraction along it.
  std::vector<double> places;
};

/// An overlay of these paths has no slivers or cracks where shapes abut. The moves only settle what
/// is joined to what: walls are taken from the contours afterwards. With `selfTouching`, a contour
/// may also touch itself. Gaps wider than the resolution are added to `gaps`.
std::vector<SnappedPath> snapTogether(const Contours& contours, double resolution,
                                      bool selfTouching, Tally& gaps);

}  // namespace rarefied::regions
