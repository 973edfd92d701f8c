// From the properties to the core's settings. Each function checks the properties that it
// uses, and throws InputError with the name of one that is out of range.
#pragma once

#include <string>
#include <vector>

#include "rarefied/geometry/geometry.h"
#include "rarefied/grid/grid.h"
#include "rarefied/paper/concentric_circles.h"
#include "rarefied/study/properties.h"

namespace rarefied::study {

inline bool isEnclosed(const Properties& p) {
  return p.Domain == static_cast<int>(Domain::Enclosed);
}

GeometrySettings geometrySettings(const Properties& properties,
                                  const std::vector<std::string>& layerNames);
SolveOptions solveOptions(const Properties& properties);
ConcentricCircles concentricCircles(const Properties& properties);

/// Without a frame the bounds are left out, which is enough to check the size of the grid.
GridSettings gridSettings(const Properties& properties, const Frame* frame = nullptr);

}  // namespace rarefied::study
