// The places that a first mesh is graded toward.
#pragma once

#include <vector>

#include "rarefied/kinetic/cells/boundary.h"

namespace rarefied::kinetic {

struct Feature {
  Point at;
  double size = 0;  ///< of the cells there
};

/// The corners, bends and ends of openings, and enough points on each body that the mesh is graded
/// toward all of it.
std::vector<Feature> featuresOf(const GasBoundary& boundary, const Problem& problem);

}  // namespace rarefied::kinetic
