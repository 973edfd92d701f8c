// Follows one streamline through the cells of a grid, for as long as it has room in the picture.
#pragma once

#include "rarefied/grid/gas_cells.h"

namespace rarefied::detail {

class StreamlineTracer {
public:
  /// `velocities` are those of the nodes. `spacing` is the usual distance between lines. Gas that
  /// is no faster than `stillSpeed` has no direction.
  StreamlineTracer(const GasCells& cells, const std::vector<Point>& velocities, double spacing,
                   double stillSpeed);

  /// The line through a seed, in the direction of the flow. A closed one ends on its first point.
  /// An open one ends where the gas does, or where it would crowd a wall, a kept line or itself.
  std::vector<CellPoint> trace(const CellPoint& seed) const;
  /// Later lines keep their distance from this one.
  void keep(const std::vector<CellPoint>& line);

  /// A unit vector, unless the gas is still.
  std::optional<Point> direction(const CellPoint& place) const;
  const NearestSegments& keptLines() const { return lines_; }
  /// The borders of the visible gas: walls, openings and the edges of the grid.
  const NearestSegments& borders() const { return borders_; }
  /// How far from a border the first line belongs: half a spacing, or the middle of a narrower gap.
  double margin(int cell) const;

private:
  struct Vertex {
    CellPoint place;
    Point direction;
    double heading = 0;  ///< the direction's angle, which counts whole turns
  };

  std::optional<Vertex> step(const Vertex& from, double length) const;
  bool isCrowded(const Vertex& vertex) const;
  bool doubles(const std::vector<Vertex>& line, const Vertex& next) const;
  bool extend(std::vector<Vertex>& line, double sign) const;
  void close(std::vector<Vertex>& line) const;

  const GasCells& cells_;
  const std::vector<Point>& velocities_;
  double spacing_, stillSpeed_;
  NearestSegments borders_, middles_, lines_;  ///< `middles_` runs midway between facing borders
};

}  // namespace rarefied::detail
