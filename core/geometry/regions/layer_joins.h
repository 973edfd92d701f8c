// The layers of a mask are often different levels of a process, and their union is then no part.
#pragma once

#include <string>
#include <vector>

#include "rarefied/geometry/heal/walks.h"
#include "rarefied/geometry/regions/gas.h"

namespace rarefied::regions {

/// A warning if shapes of other layers join parts that are separate on their own layer, and
/// otherwise nothing. `walls` are the loops that are solved.
std::string describeLayerJoins(const SortedSolids& solids, const std::vector<Loop>& walls,
                               const Context& context);

/// Loose lines that share their ends are joined into one loop before any shapes are merged. This
/// joins the lines of each such layer alone, and gives the same warning for the shapes they make.
void warnOfLinkedLayers(const Drawn& drawn, const std::vector<Loop>& walls, Context& context);

}  // namespace rarefied::regions
