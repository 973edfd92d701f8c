// From shapes to the walls of the gas.
#pragma once

#include <set>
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
  bool hasIslands = false;           ///< which may lie inside other solids
  std::set<const Shape*> undrawn{};  ///< those that a ring of channels leaves between them
};

SortedSolids sortSolids(const Shapes& solids, const Shapes& cutters, Context& context);

/// A space that merged solids close off from the gas.
struct Pocket {
  VertexRing ring;        ///< counter-clockwise
  bool reported = false;  ///< whether it is open to the gas, or a warning says that it was left out
};

/// Lists the voids in the solved `walls`, and warns of parts that merging has joined or hidden. If
/// the last warning was of a frame, which is then their likely cause, they are added to that one.
void reviewBodies(const SortedSolids& solids, const Shapes& cutters, std::vector<Pocket> pockets,
                  const std::vector<Loop>& walls, bool warnedOfFrame, Context& context);

/// Throws InputError if the shape crosses itself, and notes the lines inside it as strays.
void admit(const Shape& shape, Context& context);

}  // namespace rarefied::regions
