// From shapes to the walls of the gas.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/merge.h"

namespace rarefied::regions {

// Both take the shapes largest first, and give the bodies in no order.
Nested wallsOfExternalGas(const Shapes& shapes, Context& context);
Nested wallsOfEnclosedGas(const Shapes& shapes, Context& context);

/// Solids, sorted by whether they need an overlay.
struct SortedSolids {
  Shapes lone;                  ///< they meet nothing
  std::vector<Parts> clusters;  ///< the rest, with the cutters that meet them
  Outermost nesting;            ///< of all of them, before any merging
  int filledHoles = 0;
  bool hasIslands = false;  ///< which may lie inside other solids
};

SortedSolids sortSolids(const Shapes& solids, const Shapes& cutters, Context& context);

/// Throws InputError if the shape crosses itself, and notes the lines inside it as strays.
void admit(const Shape& shape, Context& context);

}  // namespace rarefied::regions
