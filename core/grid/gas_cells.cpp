#include "rarefied/grid/gas_cells.h"

#include <limits>
#include <queue>

namespace rarefied::detail {
namespace {

constexpr double noSegment = std::numeric_limits<double>::infinity();
/// In cell diameters. A point that is no farther than this outside a cell is on its side.
constexpr double sideRounding = 1e-9;

}  // namespace

GasCells::GasCells(const Grid& grid)
    : grid_(grid), hasSeam_(grid.columns > 2 && grid.nodes[0] == grid.nodes[grid.columns - 1]) {}

std::array<int, 4> GasCells::nodesOf(int cell) const {
  const int first = cell + cell / columns();
  return {first, first + 1, first + 1 + grid_.columns, first + grid_.columns};
}

Segment GasCells::side(int cell, int k) const {
  const std::array<int, 4> nodes = nodesOf(cell);
  return {grid_.nodes[nodes[k]], grid_.nodes[nodes[(k + 1) % 4]]};
}

Point GasCells::center(int cell) const {
  const auto [a, b, c, d] = nodesOf(cell);
  return (grid_.nodes[a] + grid_.nodes[b] + grid_.nodes[c] + grid_.nodes[d]) / 4.0;
}

double GasCells::diameter(int cell) const {
  const auto [a, b, c, d] = nodesOf(cell);
  return std::max(magnitude(grid_.nodes[a] - grid_.nodes[c]),
                  magnitude(grid_.nodes[b] - grid_.nodes[d]));
}

std::optional<int> GasCells::across(int cell, int k) const {
  constexpr std::array<std::array<int, 2>, 4> steps{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
  int i = cell % columns() + steps[k][0];
  const int j = cell / columns() + steps[k][1];
  if (hasSeam_) i = wrapped(i, columns());
  if (i < 0 || j < 0 || i >= columns() || j >= rows() || !isVisible(i + j * columns()))
    return std::nullopt;
  return i + j * columns();
}

std::optional<CellPoint> GasCells::walk(int fromCell, Point to) const {
  int cell = fromCell;
  // No straight path crosses more cells than this, so a longer walk is going round in circles.
  for (int moves = 0; moves < columns() + rows(); ++moves) {
    std::optional<int> next;
    bool inside = true;
    double farthest = sideRounding * diameter(cell);
    const double rounding = farthest;
    for (int k = 0; k < 4; ++k) {
      const Segment edge = side(cell, k);
      const double beyond = cross(to - edge.from, edge.to - edge.from) / edge.length();
      if (!(beyond > rounding)) continue;
      inside = false;
      const std::optional<int> neighbour = across(cell, k);
      if (!neighbour || beyond <= farthest) continue;
      farthest = beyond;
      next = neighbour;
    }
    if (inside) return CellPoint{to, cell};
    if (!next) break;
    cell = *next;
  }
  return std::nullopt;
}

Point GasCells::interpolate(const std::vector<Point>& values, const CellPoint& place) const {
  // Wachspress's weights, which are the bilinear ones in a parallelogram and need no iteration.
  const std::array<int, 4> nodes = nodesOf(place.cell);
  const auto corner = [&](int k) { return grid_.nodes[nodes[k % 4]]; };
  const auto areaOver = [&](int k) {
    return cross(corner(k) - place.at, corner(k + 1) - place.at);
  };
  Point sum;
  double weights = 0;
  for (int k = 0; k < 4; ++k) {
    const double weight = cross(corner(k) - corner(k + 3), corner(k + 1) - corner(k)) *
                          areaOver(k + 1) * areaOver(k + 2);
    sum += weight * values[nodes[k]];
    weights += weight;
  }
  return weights > 0 ? sum / weights : Point();
}

NearestSegments::NearestSegments(const GasCells& cells)
    : cells_(cells), nearest_(cells.count(), -1), distances_(cells.count(), noSegment) {}

void NearestSegments::add(const std::vector<Entry>& entries) {
  using Reached = std::pair<double, int>;
  std::priority_queue<Reached, std::vector<Reached>, std::greater<>> front;
  const auto offer = [&](int cell, int segment) {
    const double distance = segments_[segment].distance(cells_.center(cell));
    if (!(distance < distances_[cell])) return;
    distances_[cell] = distance;
    nearest_[cell] = segment;
    front.emplace(distance, cell);
  };
  for (const Entry& entry : entries) {
    segments_.push_back(entry.segment);
    offer(entry.cell, sizeOf(segments_) - 1);
  }
  while (!front.empty()) {
    const auto [distance, cell] = front.top();
    front.pop();
    for (int k = 0; k < 4 && distance == distances_[cell]; ++k) {
      if (const std::optional<int> next = cells_.across(cell, k)) offer(*next, nearest_[cell]);
    }
  }
}

double NearestSegments::distance(const CellPoint& place) const {
  return nearest_[place.cell] < 0 ? noSegment : magnitude(toNearest(place));
}

Point NearestSegments::toNearest(const CellPoint& place) const {
  if (nearest_[place.cell] < 0) return {};
  const auto stepTo = [&](int cell) {
    const Segment& segment = segments_[nearest_[cell]];
    return segment.at(segment.nearest(place.at)) - place.at;
  };
  // Away from the cell's centre, a neighbour's segment may be the nearer one.
  Point shortest = stepTo(place.cell);
  for (int k = 0; k < 4; ++k) {
    const std::optional<int> next = cells_.across(place.cell, k);
    if (next && std::norm(stepTo(*next)) < std::norm(shortest)) shortest = stepTo(*next);
  }
  return shortest;
}

}  // namespace rarefied::detail
