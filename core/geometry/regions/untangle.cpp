#include "rarefied/geometry/regions/untangle.h"

#include <algorithm>
#include <utility>

#include "rarefied/geometry/heal/part_scale.h"
#include "rarefied/geometry/regions/arrangement.h"
#include "rarefied/geometry/regions/shape.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// A twisted lobe is a knot, left by ends that overshoot, if it is no wider than a few join
/// tolerances or has under this share of the area.
constexpr double knotWidths = 4, knotShare = 1e-4;
/// The share of its area that a loop may cover twice, as where the ends of a ring overlap.
constexpr double overlapShare = 0.05;
/// A loop with more crossings than this is a scribble, and not worth an overlay.
constexpr int mostSelfCrossings = 10000;

bool isScribble(const Contour& contour) {
  struct Enough {};
  int crossings = 0;
  try {
    contour.tree().contacts(
        0, [](int, int) { return true; },
        [&](int, int, Point) {
          if (++crossings > mostSelfCrossings + contour.sides()) throw Enough{};
        });
  } catch (const Enough&) {
    return true;
  }
  return false;
}

/// The faces of a loop, by how often it winds round them.
struct Lobes {
  std::vector<PolygonSet> covered;
  double twisted = 0;  ///< the area that it winds round clockwise
  double doubled = 0;  ///< and the area that it winds round more than once
};

/// With `bothWays`, faces that it winds round clockwise are covered too.
Lobes lobesOf(const Arrangement& arrangement, bool bothWays) {
  const SegmentTree sides = SegmentTree::ofPolygon(arrangement.ring(0));
  Lobes lobes;
  for (const Polygon& face : arrangement.faces()) {
    const int winding = windingNumber(sides, interiorPoint(face));
    PolygonSet set = PolygonSet::of(face);
    if (winding < 0) lobes.twisted += set.area();
    if (winding > 1) lobes.doubled += set.area();
    if (winding > 0 || (bothWays && winding < 0)) lobes.covered.push_back(std::move(set));
  }
  return lobes;
}

}  // namespace

std::vector<Loop> untangle(Loop loop, Context& context) {
  const double resolution = context.tolerances.resolution();
  const std::optional<Point> place = selfContact(loop.points, resolution);
  std::vector<Loop> loops;
  if (!place) {
    loops.push_back(std::move(loop));
    return loops;
  }
  const Contour contour(loop, context.featureAngle, context.tolerances);
  loop.crossing = place;
  if (isScribble(contour)) return {loop};
  const Arrangement arrangement({&contour}, resolution, context.repairs.gaps, true);
  Lobes lobes = lobesOf(arrangement, loop.filled);
  const double area = signedArea(loop.points);
  const double knot = std::max(std::pow(knotWidths * contour.reach(), 2), knotShare * area);
  if (!loop.plate && !loop.filled && (lobes.twisted > knot || lobes.doubled > overlapShare * area))
    return {loop};

  bool knotted = lobes.twisted + lobes.doubled > 0 && !loop.filled;
  const auto take = [&](VertexRing ring, double leastArea, bool filled) {
    if (signedArea(ring) < 0) std::reverse(ring.begin(), ring.end());
    if (signedArea(ring) <= leastArea) {
      knotted = true;
      return;
    }
    Loop& simple = loops.emplace_back(recoverLoop(arrangement, ring));
    simple.layer = loop.layer;
    simple.plate = loop.plate;
    simple.merged = loop.merged;
    simple.filled = filled;
    simple.finest = std::min(simple.finest, joinFor(diameterOf(simple.points), context.tolerances));
    simple.crossing = selfContact(simple.points, resolution);
  };
  for (const Polygon& polygon : PolygonSet::unionOf(std::move(lobes.covered)).polygons()) {
    take(polygon.shell, knot, loop.filled);
    if (polygon.holes.empty()) continue;
    // A small hole is a knot if it touches the outside. One at the end of a cut was meant.
    const SegmentTree outside = SegmentTree::ofPolygon(polygon.shell);
    const auto isOutside = [&](Point p) { return outside.nearest(p, resolution) >= 0; };
    for (const VertexRing& hole : polygon.holes) {
      const bool meant = std::none_of(hole.begin(), hole.end(), isOutside) &&
                         !isSliver(hole, joinFor(perimeter(hole), context.tolerances));
      take(hole, meant ? 0 : knot, false);
    }
  }
  if (loops.empty()) return {loop};
  if (knotted && !loop.plate) context.repairs.knots.add(*place);
  return loops;
}

}  // namespace rarefied::regions
