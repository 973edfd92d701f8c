// A connected piece of the gas, bounded by walls and by cuts parallel to the axes.
#pragma once

#include <array>
#include <vector>

#include "rarefied/geometry/box.h"
#include "rarefied/kinetic/cells/boundary.h"

namespace rarefied::kinetic {

/// The line on which coordinate `axis` is `value`.
struct Cut {
  int id = -1;
  int axis = 0;
  double value = 0;
};

/// Part of an arc or of a cut, with the gas on its right.
struct CellSide {
  Point start, end;
  int arc = -1;
  double from = 0, to = 0;  ///< parameters on the arc's curve
  Cut cut{};

  bool isWall() const { return arc >= 0; }
};

/// A point of a quadrature rule along a side.
struct SidePoint {
  Point at;
  /// The unit tangent times the point's quadrature weight, which is a length.
  Point step;
  double t = 0;
};

class Cell {
public:
  /// The cell that covers all of the gas, which is the root of the mesh.
  explicit Cell(const GasBoundary& boundary);

  /// The closed loops of its outline: the outer one first, then those of any bodies within it.
  const std::vector<std::vector<CellSide>>& loops() const { return loops_; }
  /// The cell's bounding box.
  const Box& box() const { return box_; }
  double extent(int axis) const { return coordinate(box_.high - box_.low, axis); }

  /// The connected pieces below the cut, and those above it.
  std::array<std::vector<Cell>, 2> split(const GasBoundary& boundary, const Cut& cut) const;

  bool contains(const GasBoundary& boundary, Point z) const;
  /// The distance from a point to the cell's outline.
  double distance(const GasBoundary& boundary, Point z) const;

private:
  explicit Cell(std::vector<CellSide> outside);

  std::vector<std::vector<CellSide>> loops_;
  Box box_;
};

/// The turn, in radians, where a side of a loop starts; positive if the corner juts into the gas.
double turnBefore(const GasBoundary& boundary, const std::vector<CellSide>& loop, std::size_t side);

bool touchesWall(const Cell& cell);

/// Gauss points along a side, whose steps add up to its chord exactly.
std::vector<SidePoint> pointsOn(const GasBoundary& boundary, const CellSide& side, int count);

}  // namespace rarefied::kinetic
