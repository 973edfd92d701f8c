// Grids that run round one body and out to the boundary of the gas.
#pragma once

#include <vector>

#include "rarefied/grid/grid.h"

namespace rarefied {

/// `walls` end with the enclosure or the outer circle.
Grid buildOGrid(const Walls& walls, int columns, int rows);

/// Nodes on a closed wall, running clockwise whichever way the wall does.
struct Ring {
  std::vector<Point> nodes;
  std::vector<bool> corners;
};

/// Sharp corners get nodes of their own, and nodes crowd toward corners and bends.
Ring ringOn(const Wall& wall, int count);

/// Rings of equally many nodes, with the shape that each cell between them should have.
struct Annulus {
  int columns = 0, rows = 0;  ///< the last column is followed by the first
  std::vector<Point> nodes;
  std::vector<double> widths;   ///< for each cell
  std::vector<double> heights;  ///< for each row of cells
};

/// Moves the nodes between the first and last rings so that cells come near their shapes, with at
/// most `steps` steps for each stage. True if every cell is then convex and counter-clockwise.
bool relax(Annulus& annulus, int steps);

}  // namespace rarefied
