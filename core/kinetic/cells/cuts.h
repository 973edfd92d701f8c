// Where to cut a cell.
//
// A cell should not wrap round a corner. No polynomial can keep the molecules that leave one of its
// walls from arriving at the other, and in a rarefied gas that error falls only slowly with the
// degree. So cuts go through the corners that jut into the gas, and stay clear of all other
// vertices.
#pragma once

#include <optional>

#include "rarefied/kinetic/cells/cell.h"

namespace rarefied::kinetic {

/// A cut across an axis, near the middle of the cell.
Cut cutNearMiddle(const GasBoundary& boundary, const Cell& cell, int axis);

/// A cut through a corner that juts into the cell, if there is such a corner.
std::optional<Cut> cutThroughCorner(const GasBoundary& boundary, const Cell& cell);

}  // namespace rarefied::kinetic
