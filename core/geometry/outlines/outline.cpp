#include "rarefied/geometry/outline.h"

#include <algorithm>

namespace rarefied {

Outline toOutline(const std::vector<Polyline>& polylines) {
  Outline outline;
  for (const Polyline& polyline : polylines) {
    for (std::size_t i = 0; i < polyline.points.size(); ++i) {
      const int index = static_cast<int>(outline.points.size());
      if (i > 0) {
        outline.segments.push_back({index - 1, index});
        outline.layers.push_back(polyline.layer);
        outline.filled.push_back(polyline.filled);
      }
      outline.points.push_back({polyline.points[i].real(), polyline.points[i].imag(), 0});
      outline.kinds.push_back(i < polyline.kinds.size() ? polyline.kinds[i] : PointKind::Unknown);
    }
  }
  // Callers may go on to add segments, and need not then know about layers.
  const auto& layers = outline.layers;
  if (std::all_of(layers.begin(), layers.end(), [](int layer) { return layer == 0; }))
    outline.layers.clear();
  if (std::count(outline.filled.begin(), outline.filled.end(), true) == 0) outline.filled.clear();
  return outline;
}

}  // namespace rarefied
