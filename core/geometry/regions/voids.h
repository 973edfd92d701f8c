// The holes and pockets inside the bodies. The gas cannot reach them, so they have no walls, but
// they have no mass either.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/regions/arrangement.h"

namespace rarefied::regions {

/// The shapes are only listed here. Few results need the voids, so they are overlaid on demand.
struct Voids {
  struct Hole {
    VertexRing ring;
    /// The one solid that it is cut from. If empty, it is cut from all that do not lie in it.
    std::optional<int> solid;
  };
  /// A loop inside a body that the drawing does not mark clearly as a hole or as solid.
  struct Guess {
    Point place;
    std::string warning;
  };
  std::vector<VertexRing> solids;
  std::vector<Hole> holes;
  std::vector<Guess> guesses;

  /// Maps each point p to (p - origin) / length.
  void rescale(Point origin, double length);
  /// The parts of a body that are not solid.
  std::vector<Polygon> within(const VertexRing& body) const;
};

/// A polygon with the same area as the shape's curves.
VertexRing ringOfCurves(const Contour& shape);

/// The same, counter-clockwise, for each of the rings of an overlay.
std::vector<VertexRing> ringsOfCurves(const Arrangement& arrangement,
                                      std::vector<VertexRing> rings);

}  // namespace rarefied::regions
