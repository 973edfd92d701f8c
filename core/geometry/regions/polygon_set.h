// Sets of polygons and their Boolean operations. This is the only part that calls GEOS.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "rarefied/geometry/segment_tree.h"

struct GEOSGeom_t;

namespace rarefied::regions {

/// Which points a set of loops covers: those that they wind round at all, or an odd number of
/// times.
enum class FillRule : std::uint8_t { NonZero, EvenOdd };

/// A closed chain that lists each vertex once.
using VertexRing = std::vector<Point>;

/// The area is on the left of every ring: the shell runs counter-clockwise, and holes clockwise.
struct Polygon {
  VertexRing shell;
  std::vector<VertexRing> holes;
};

/// The bounded faces into which the chains cut the plane. A closed chain repeats its first point.
std::vector<Polygon> facesOf(const std::vector<std::vector<Point>>& chains);

/// How many times the sides, which form closed loops, run counter-clockwise round the point.
int windingNumber(const SegmentTree& sides, Point p);

/// Whether the point is in the shell and in no hole.
bool holds(const Polygon& polygon, Point p);

/// A point well inside the polygon.
Point interiorPoint(const Polygon& polygon);

/// A part of the plane with straight sides. Vertices of the operands come through unchanged.
/// Every operation throws InputError if GEOS fails. A set belongs to the thread that made it.
class PolygonSet {
public:
  /// The rings may cross themselves and each other.
  static PolygonSet filled(const std::vector<VertexRing>& rings, FillRule rule = FillRule::NonZero);
  /// The polygon must be valid, as those are that this file returns.
  static PolygonSet of(const Polygon& polygon);
  /// The sets must not touch each other, and so need no overlay.
  static PolygonSet ofApart(std::vector<PolygonSet> sets);
  static PolygonSet unionOf(std::vector<PolygonSet> sets);

  PolygonSet plus(const PolygonSet& other) const;
  PolygonSet intersection(const PolygonSet& other) const;
  PolygonSet minus(const PolygonSet& other) const;

  std::vector<Polygon> polygons() const;
  double area() const;

  struct Destroy {
    void operator()(GEOSGeom_t* geometry) const;
  };
  using Handle = std::unique_ptr<GEOSGeom_t, Destroy>;

private:
  explicit PolygonSet(Handle geometry) : geometry_(std::move(geometry)) {}

  Handle geometry_;
};

}  // namespace rarefied::regions
