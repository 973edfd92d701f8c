// Which shapes make the enclosure.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/shape.h"

namespace rarefied::regions {

struct Enclosure {
  Loop wall;                  ///< counter-clockwise
  std::vector<Loop> islands;  ///< that rings of its shapes leave
  Shapes solids;              ///< the other shapes, which may lie anywhere
  Shapes cutters;             ///< of the type gas, and within it
  Tally marks;                ///< shapes that are known to lie outside it
  bool drawn = true;  ///< false for a box round everything, when no loop is round `GasPoint`
};

/// Whether a shape is a chip edge or wafer round the one that the enclosure grows from.
bool isFrame(const Shape& shape, const Shape& seed, const Context& context);

/// Picks one shape, and adds those of its layer that stick out of it. The shapes must come largest
/// first.
Enclosure findEnclosure(const Shapes& shapes, Context& context);

}  // namespace rarefied::regions
