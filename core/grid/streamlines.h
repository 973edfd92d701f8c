// Evenly spaced streamlines that cover the moving gas.
#pragma once

#include "rarefied/grid/grid.h"

namespace rarefied::detail {

/// `velocities` has a vector for each node. About `linesAcross` lines lie side by side across a
/// square of the grid's area. Each starts in the widest space that is left, and ends where it would
/// crowd another, so their density does not show the speed. Each runs with the flow, and a closed
/// one ends on its first point. `error` is the relative error of the solve: gas that is too slow
/// for its direction to be known gets no line.
std::vector<std::vector<Point>> placeStreamlines(const Grid& grid,
                                                 const std::vector<Point>& velocities,
                                                 int linesAcross, double error);

}  // namespace rarefied::detail
