// The visible cells of a grid as a mesh: their neighbours, the cell that holds a point, and
// distances that go round solids and not through them.
#pragma once

#include "rarefied/geometry/segment.h"
#include "rarefied/grid/grid.h"

namespace rarefied::detail {

/// A point, and a visible cell that holds it.
struct CellPoint {
  Point at;
  int cell = 0;
};

/// Cells are numbered as in `Grid::hiddenCells`. Side k of a cell runs from its node k to the next,
/// counter-clockwise.
class GasCells {
public:
  explicit GasCells(const Grid& grid);

  int columns() const { return grid_.columns - 1; }
  int rows() const { return grid_.rows - 1; }
  int count() const { return columns() * rows(); }
  bool isVisible(int cell) const { return grid_.hiddenCells[cell] == 0; }
  std::array<int, 4> nodesOf(int cell) const;
  Segment side(int cell, int k) const;
  Point center(int cell) const;
  double diameter(int cell) const;
  /// The visible cell across a side, if there is one. The seam of an O-grid is no border.
  std::optional<int> across(int cell, int k) const;

  /// Goes from cell to neighbouring cell, so it finds no point that is behind a wall.
  std::optional<CellPoint> walk(int fromCell, Point to) const;
  /// Interpolates vectors that are given at the nodes.
  Point interpolate(const std::vector<Point>& values, const CellPoint& place) const;

private:
  const Grid& grid_;
  bool hasSeam_;
};

/// The distance from anywhere in the gas to the nearest of some segments. Each cell keeps the
/// segment that is nearest to its centre, and offers it to its neighbours.
class NearestSegments {
public:
  struct Entry {
    Segment segment;
    int cell = 0;  ///< a visible one that the segment touches
  };

  explicit NearestSegments(const GasCells& cells);

  void add(const std::vector<Entry>& entries);
  /// Infinite where the gas leads to no segment.
  double distance(const CellPoint& place) const;
  double distance(int cell) const { return distances_[cell]; }
  /// The step to the nearest segment, or 0 if there is none.
  Point toNearest(const CellPoint& place) const;

private:
  const GasCells& cells_;
  std::vector<Segment> segments_;
  std::vector<int> nearest_;       ///< for each cell; -1 if it has none
  std::vector<double> distances_;  ///< from each cell's centre
};

}  // namespace rarefied::detail
