// The layers of a mask are often different levels of a process, and their union is then no part.
#pragma once

#include <string>
#include <vector>

#include "rarefied/geometry/regions/gas.h"

namespace rarefied::regions {

/// A warning if shapes of other layers join parts that are separate on their own layer, and
/// otherwise nothing. `walls` are the loops that are solved.
std::string describeLayerJoins(const SortedSolids& solids, const std::vector<Loop>& walls,
                               const Context& context);

}  // namespace rarefied::regions
