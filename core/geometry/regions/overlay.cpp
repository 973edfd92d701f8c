#include "rarefied/geometry/regions/overlay.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/regions/arrangement.h"
#include "rarefied/geometry/regions/shape.h"

namespace rarefied::regions {
namespace {

/// Radians, the default of FeatureAngle: unmarked points that turn less may sample a curve.
constexpr double featureAngle = pi / 6;

using Operation = std::function<PolygonSet(std::vector<PolygonSet>)>;

/// The polyline without its repeated points. Every origin names it by `index`.
Loop loopOf(const Polyline& line, int index) {
  Loop loop;
  loop.layer = line.layer;
  const auto absorb = [&](PointKind& kept, PointKind other) {
    if (other == PointKind::Corner) kept = other;
  };
  for (int i = 0; i < sizeOf(line.points); ++i) {
    if (!std::isfinite(std::norm(line.points[i])))
      throw InputError("A shape has a point that is not finite.");
    const PointKind kind = i < sizeOf(line.kinds) ? line.kinds[i] : PointKind::Unknown;
    if (i > 0 && line.points[i] == loop.points.back()) {
      absorb(loop.kinds.back(), kind);
    } else {
      loop.points.push_back(line.points[i]);
      loop.kinds.push_back(kind);
    }
  }
  if (loop.points.size() > 1 && loop.points.back() == loop.points.front()) {
    absorb(loop.kinds.front(), loop.kinds.back());
    loop.points.pop_back();
    loop.kinds.pop_back();
  }
  loop.origins.assign(loop.points.size(), {index});
  return loop;
}

Polyline polylineOf(const Arrangement& arrangement, const VertexRing& ring) {
  Loop loop = recoverLoop(arrangement, ring);
  int earliest = loop.origins[0].segment;
  for (const Origin& origin : loop.origins) earliest = std::min(earliest, origin.segment);
  loop.points.push_back(loop.points[0]);
  loop.kinds.push_back(loop.kinds[0]);
  return {std::move(loop.points), std::move(loop.kinds),
          arrangement.contour(earliest).chain().layer};
}

std::vector<Polyline> overlay(const std::vector<const Area*>& areas, const Operation& operation) {
  std::vector<Loop> loops;
  std::vector<int> ends;  // of each area's loops
  Box box;
  for (const Area* area : areas) {
    for (const Polyline& line : area->loops) {
      Loop loop = loopOf(line, sizeOf(loops));
      for (const Point p : loop.points) box.add(p);
      if (loop.points.size() > 2) loops.push_back(std::move(loop));
    }
    ends.push_back(sizeOf(loops));
  }
  if (loops.empty()) return {};
  // Only what rounding has parted is joined.
  Tolerances tolerances{magnitude(box.high - box.low)};
  const double resolution = tolerances.join = tolerances.resolution();
  std::vector<Contour> contours;
  contours.reserve(loops.size());
  for (Loop& loop : loops) contours.emplace_back(std::move(loop), featureAngle, tolerances);
  Tally unreported;
  const Arrangement arrangement(pointersTo(contours), resolution, unreported, true);
  std::vector<PolygonSet> sets;
  for (int a = 0, c = 0; a < sizeOf(areas); ++a) {
    std::vector<VertexRing> rings;
    for (; c < ends[a]; ++c) rings.push_back(arrangement.ring(c));
    sets.push_back(PolygonSet::filled(rings, areas[a]->rule));
  }
  std::vector<Polyline> result;
  for (const Polygon& polygon : operation(std::move(sets)).polygons()) {
    result.push_back(polylineOf(arrangement, polygon.shell));
    for (const VertexRing& hole : polygon.holes) result.push_back(polylineOf(arrangement, hole));
  }
  return result;
}

}  // namespace

std::vector<Polyline> unite(const std::vector<Area>& areas) {
  std::vector<const Area*> all;
  all.reserve(areas.size());
  for (const Area& area : areas) all.push_back(&area);
  return overlay(all, PolygonSet::unionOf);
}

std::vector<Polyline> intersect(const Area& first, const Area& second) {
  return overlay({&first, &second},
                 [](const std::vector<PolygonSet>& sets) { return sets[0].intersection(sets[1]); });
}

std::vector<Polyline> subtract(const Area& from, const Area& removed) {
  return overlay({&from, &removed},
                 [](const std::vector<PolygonSet>& sets) { return sets[0].minus(sets[1]); });
}

}  // namespace rarefied::regions
