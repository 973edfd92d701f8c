#include "rarefied/grid/grid.h"

#include <algorithm>
#include <string>

#include "rarefied/error.h"
#include "rarefied/grid/crowding.h"
#include "rarefied/grid/lattice.h"
#include "rarefied/grid/o_grid.h"
#include "rarefied/grid/standoffs.h"
#include "rarefied/support/watch.h"

namespace rarefied {
namespace {

Box boxOf(const Walls& walls) {
  Box box;
  for (const Chord& chord : flatten(walls, 0.1)) {
    box.add(chord.line.from);
    const Curve& curve = *walls[chord.wall].pieces[chord.piece].curve;
    for (const Point axis : {Point(1, 0), Point(0, 1)}) {
      const auto rises = [&](double t) { return dot(curve.derivative(t), axis) > 0; };
      double low = chord.from;
      double high = chord.to;
      const bool atStart = rises(low);
      if (atStart == rises(high)) continue;
      for (int step = 0; step < 30; ++step)
        (rises((low + high) / 2) == atStart ? low : high) = (low + high) / 2;
      box.add(curve.at(low));
    }
  }
  return box;
}

}  // namespace

void checkGridSettings(const GridSettings& settings) {
  const auto [columns, rows] = settings.resolution;
  const std::string size =
      "GridResolution " + std::to_string(columns) + " x " + std::to_string(rows);
  const bool ring = settings.type == GridType::OGrid;
  if (columns < (ring ? 4 : 2) || rows < 2) {
    throw InputError(size + " is too small: it must be at least " + (ring ? "4" : "2") + " x 2.");
  }
  if (static_cast<std::size_t>(columns) * rows > maxGridNodes) {
    throw LimitError(size + " is past the limit of " + std::to_string(maxGridNodes) +
                     " nodes (4096 x 4096), which take about 3 GiB of memory.");
  }
  if (!settings.bounds || ring) return;
  const Box& box = *settings.bounds;
  const double reach = 1 + std::abs(box.low) + std::abs(box.high);
  if (!(reach < 1e12) ||
      !(box.width() > 1e-12 * reach * columns && box.height() > 1e-12 * reach * rows)) {
    throw InputError("GridBounds must be finite and span an area in the plane of the outline.");
  }
}

Grid buildGrid(const Walls& walls, const GridSettings& settings) {
  checkGridSettings(settings);
  if (walls.empty()) throw InputError("A grid needs at least one wall.");
  support::checkpoint();
  Walls boundary = walls;
  if (!walls.back().enclosure) {
    if (!(settings.outerRadius > 0 && settings.outerRadius < 1e100)) {
      throw InputError("OuterRadius must be positive and finite, not " +
                       describe(settings.outerRadius) + ".");
    }
    boundary.push_back({{{std::make_shared<Arc>(0, settings.outerRadius, -2 * pi)}}, true});
  }
  const auto [columns, rows] = settings.resolution;
  if (settings.type == GridType::OGrid) return buildOGrid(boundary, columns, rows);

  const Box bounds = settings.bounds ? *settings.bounds : defaultBounds(walls);
  detail::Crowding crowding;
  if (settings.type == GridType::WallFitted)
    crowding = detail::crowdLines(walls, bounds, settings.resolution);
  const Lattice lattice(boundary, bounds, columns, rows, std::move(crowding.lines));
  std::vector<std::size_t> nearWall;
  Grid grid = lattice.cut(nearWall);
  if (settings.type == GridType::WallFitted) {
    const std::vector<std::size_t> moved = fitToWalls(lattice, grid);
    nearWall.insert(nearWall.end(), moved.begin(), moved.end());
    std::sort(nearWall.begin(), nearWall.end());
    nearWall.erase(std::unique(nearWall.begin(), nearWall.end()), nearWall.end());
  }
  const auto spacingAt = [&](Point p) {
    const Point cell = lattice.cellSize(lattice.toLattice(p));
    return std::min(cell.real(), cell.imag());
  };
  findLocalStandoffs(boundary, lattice.chords(), spacingAt, nearWall, grid);
  grid.missedGap = crowding.missedGap;
  return grid;
}

Box defaultBounds(const Walls& walls) {
  if (!walls.empty() && walls.back().enclosure) return boxOf(Walls{walls.back()});
  const Box box = boxOf(walls);
  return box.grown(std::max(box.width(), box.height()));
}

Box boundsInPlane(const Frame& frame, const std::array<double, 6>& bounds) {
  for (const std::size_t axis : {0U, 1U, 2U}) {
    const double low = bounds[2 * axis];
    const double high = bounds[2 * axis + 1];
    if (!std::isfinite(low) || !std::isfinite(high) ||
        (low > high && std::abs(frame.normal[axis]) < 1)) {
      throw InputError("GridBounds must be finite, each minimum before its maximum, but has " +
                       describe(low) + " then " + describe(high) + ".");
    }
  }
  Box box;
  for (const double x : {bounds[0], bounds[1]}) {
    for (const double y : {bounds[2], bounds[3]}) {
      for (const double z : {bounds[4], bounds[5]}) box.add(frame.toPlane({x, y, z}));
    }
  }
  return box;
}

}  // namespace rarefied
