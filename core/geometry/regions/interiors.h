// What is drawn inside the bodies: holes, and other bodies that filling those holes hides.
#pragma once

#include <string>
#include <vector>

#include "rarefied/geometry/regions/gas.h"

namespace rarefied::regions {

/// Lists the holes of the solids in the context's voids. `walls` are the loops that are solved.
/// Returns a warning if a filled hole or pocket hides a separate body, and otherwise nothing.
std::string readInteriors(const SortedSolids& solids, const Shapes& cutters,
                          std::vector<Pocket> pockets, const std::vector<Loop>& walls,
                          Context& context);

}  // namespace rarefied::regions
