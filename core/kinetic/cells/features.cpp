#include "rarefied/kinetic/cells/features.h"

#include <algorithm>

#include "rarefied/geometry/flatten.h"

namespace rarefied::kinetic {
namespace {

// These sizes set only the first mesh. They are the coarsest for which the difference between two
// degrees still measures the error.

/// The size of the cells at a body or a bend, as a multiple of its radius.
constexpr double onBend = 1.0;
/// The size of the cells at a joint, as a multiple of the length of the walls that meet there: at a
/// corner that juts into the gas, and at a recess or a change of boundary type.
constexpr double atCorner = 0.3, atRecess = 1.0;

double lengthOf(const Piece& piece) { return std::abs(piece.curve->derivative(0.5)); }

}  // namespace

std::vector<Feature> featuresOf(const GasBoundary& boundary, const Problem& problem) {
  std::vector<Feature> features;
  for (const SimpleArc& arc : boundary.arcs()) {
    const Wall& wall = boundary.walls()[arc.wall];
    const int count = sizeOf(wall.pieces);
    const int previous = wrapped(arc.piece - 1, count);
    const double own = lengthOf(wall.pieces[arc.piece]);
    const double before = lengthOf(wall.pieces[previous]);
    const double after = lengthOf(wall.pieces[wrapped(arc.piece + 1, count)]);
    const double wallSize = boundary.sizeOf(arc.wall);
    const Point start = boundary.at(arc, arc.from);
    double size = wall.enclosure ? std::numeric_limits<double>::infinity() : onBend * wallSize;

    if (!arc.straight) {
      // A tight bend needs no smaller cells than a sharp corner would.
      const double middle = (arc.from + arc.to) / 2;
      const double radius = 1 / std::abs(boundary.curveOf(arc).curvature(middle));
      const double corner = atCorner * std::min(wallSize, std::max({before, own, after}));
      features.push_back({boundary.at(arc, middle), std::max(onBend * radius, corner)});
    }
    if (arc.from == 0 && !isSeamless(wall)) {
      const double turn = kinkBefore(wall, arc.piece);
      double scale = std::min(wallSize, std::max(before, own));
      const BoundaryType type = boundary.stateAt(problem, arc, 0).type;
      const BoundaryType typeBefore = boundary.stateAt(problem, {arc.wall, previous}, 1).type;
      if (type != BoundaryType::Wall) scale = std::min(scale, own);
      if (typeBefore != BoundaryType::Wall) scale = std::min(scale, before);
      if (turn > leastTurn) size = std::min(size, atCorner * scale);
      if (turn < -leastTurn || type != typeBefore) size = std::min(size, atRecess * scale);
    }
    if (std::isfinite(size)) features.push_back({start, size});
  }
  return features;
}

}  // namespace rarefied::kinetic
