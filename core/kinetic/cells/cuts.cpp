#include "rarefied/kinetic/cells/cuts.h"

#include <algorithm>

namespace rarefied::kinetic {
namespace {

// Lengths are shares of the cell's extent.

/// Cuts are tried at the middle, and at up to `trials` steps to each side of it.
constexpr int trials = 6;
constexpr double trialStep = 0.0317;
/// A cut gains nothing by being farther than this from every vertex.
constexpr double ampleClearance = 0.15;
/// Cuts through corners up to `farthestCorner` from the middle are tried too, and their score is
/// multiplied by `cornerBonus`.
constexpr double farthestCorner = 0.3, cornerBonus = 4;

struct Vertex {
  double place = 0;
  double turn = 0;
};

/// The cell's vertices, sorted by their coordinate along an axis.
std::vector<Vertex> verticesOf(const GasBoundary& boundary, const Cell& cell, int axis) {
  std::vector<Vertex> vertices;
  for (const std::vector<CellSide>& loop : cell.loops()) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      vertices.push_back({coordinate(loop[i].start, axis), turnBefore(boundary, loop, i)});
    }
  }
  std::sort(vertices.begin(), vertices.end(),
            [](const Vertex& a, const Vertex& b) { return a.place < b.place; });
  return vertices;
}

/// The distance from a cut to the nearest vertex, other than the corners that it goes through.
double clearance(const std::vector<Vertex>& vertices, double place, double slack) {
  const auto passed = [&](const Vertex& vertex) {
    return std::abs(vertex.place - place) <= slack && std::abs(vertex.turn) > leastTurn;
  };
  const auto middle = std::partition_point(
      vertices.begin(), vertices.end(), [&](const Vertex& vertex) { return vertex.place < place; });
  const auto above = std::find_if_not(middle, vertices.end(), passed);
  const auto below = std::find_if_not(std::reverse_iterator(middle), vertices.rend(), passed);
  if (above == vertices.end() || below == vertices.rend()) return 0;
  return std::min(above->place - place, place - below->place);
}

}  // namespace

Cut cutNearMiddle(const GasBoundary& boundary, const Cell& cell, int axis) {
  const std::vector<Vertex> vertices = verticesOf(boundary, cell, axis);
  const double middle = coordinate(cell.box().center(), axis), extent = cell.extent(axis);
  Cut best{-1, axis, middle};
  double bestScore = -1;
  const auto consider = [&](double place, double slack, double bonus) {
    const double score = bonus *
                         std::min(clearance(vertices, place, slack), ampleClearance * extent) *
                         (1 - 2 * std::abs(place - middle) / extent);
    // Rounding must not decide between equals, or neighbours' cuts would not line up.
    if (score > 1.001 * bestScore) std::tie(bestScore, best.value) = std::pair{score, place};
  };
  for (int trial = 0; trial <= 2 * trials; ++trial) {
    consider(middle + trialStep * extent * (trial % 2 == 0 ? trial : -trial - 1) / 2, -1, 1);
  }
  for (const Vertex& vertex : vertices) {
    if (vertex.turn <= leastTurn || std::abs(vertex.place - middle) > farthestCorner * extent)
      continue;
    consider(vertex.place, coincidence * boundary.extent(), cornerBonus);
  }
  return best;
}

std::optional<Cut> cutThroughCorner(const GasBoundary& boundary, const Cell& cell) {
  std::optional<Cut> best;
  double bestScore = 0;
  for (const int axis : {0, 1}) {
    const std::vector<Vertex> vertices = verticesOf(boundary, cell, axis);
    const double slack = coincidence * boundary.extent();
    for (const Vertex& vertex : vertices) {
      if (vertex.turn <= leastTurn) continue;
      const double room = clearance(vertices, vertex.place, slack);
      const double score = room > slack ? room / cell.extent(axis) : 0;
      if (score <= 1.001 * bestScore) continue;
      bestScore = score;
      best = Cut{-1, axis, vertex.place};
    }
  }
  return best;
}

}  // namespace rarefied::kinetic
