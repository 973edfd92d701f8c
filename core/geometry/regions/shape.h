// Closed loops, and how one lies with respect to another.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "rarefied/geometry/regions/context.h"
#include "rarefied/geometry/regions/contour.h"

namespace rarefied::regions {

/// A closed contour that runs counter-clockwise.
using Shape = Contour;
using Shapes = std::vector<const Shape*>;

double areaOf(const Shape& shape);
inline bool surrounds(const Shape& shape, Point p) { return shape.tree().surrounds(p); }

/// Lower for a larger area, and the same for areas that differ only by rounding.
double rankOf(const std::vector<Point>& polygon);

/// The shapes of counter-clockwise loops, largest first. The order of the loops has no effect.
std::vector<Shape> shapesOf(std::vector<Loop> loops, const Context& context);

/// Shapes of one size keep their order.
void sortLargestFirst(Shapes& shapes);

/// A point well inside the shape.
Point pointIn(const Shape& shape);

/// Finds the solved wall on which a drawn shape shows.
class WallIndex {
public:
  explicit WallIndex(const std::vector<Loop>& walls);
  /// Empty if other shapes cover all of its edge.
  std::optional<int> wallOf(const Shape& shape) const;

private:
  std::vector<int> walls_;  ///< of each segment of the outline, or -1
};

Shapes pointersTo(const std::vector<Shape>& shapes);
SegmentTree boxTree(const Shapes& shapes);

enum class Relation : std::uint8_t {
  Other,   ///< apart, or sticking out
  Inside,  ///< it may touch the wall
  Copy,
};

/// How `inner` lies with respect to `outer`, to within the join tolerance.
Relation relationOf(const Shape& inner, const Shape& outer, double resolution);

inline bool liesIn(const Shape& inner, const Shape& outer, double resolution) {
  return relationOf(inner, outer, resolution) != Relation::Other;
}

/// Whether a stretch of `inner` runs along the edge of `outer`. It is then a piece of that shape,
/// and no hole in it.
bool restsOn(const Shape& inner, const Shape& outer);

/// A place where a polygon crosses or touches itself.
std::optional<Point> selfContact(const std::vector<Point>& polygon, double resolution);

/// Shapes, less those that lie in another of them.
struct Outermost {
  Shapes shapes;
  /// For each of those, the shapes in it. Copies are not among them.
  std::vector<Shapes> contents;
  std::vector<Shapes> copies;  ///< of each of those
};

/// The shapes must come largest first. Copies are noted as a repair.
Outermost outermost(const Shapes& shapes, Context& context);

void noteCopy(const Shape& copy, Repairs& repairs);

/// The groups of shapes that are linked by crossing, touching or abutting, as indices.
std::vector<std::vector<int>> clustersOf(const Shapes& shapes, double resolution);

}  // namespace rarefied::regions
