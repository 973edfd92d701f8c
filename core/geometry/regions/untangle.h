// Loops that touch or cross themselves.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/context.h"

namespace rarefied::regions {

/// The counter-clockwise loops, holes too, of what a loop winds round. That mends a cut that leads
/// to a hole, ends that overshoot and a slight overlap. A loop that crosses itself in earnest has
/// no plain meaning, and comes back with `crossing` set. A plate, or a loop that the
/// drawing fills, may overlap itself freely.
std::vector<Loop> untangle(Loop loop, Context& context);

}  // namespace rarefied::regions
