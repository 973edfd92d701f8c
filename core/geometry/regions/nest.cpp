// Which loops bound the gas, and whether an open curve is a wall with a gap in it.
#include <algorithm>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/broken_loops.h"
#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/regions/gas.h"
#include "rarefied/geometry/regions/stages.h"

namespace rarefied {
namespace regions {
namespace {

/// Throws if a broken loop lies round a closed one, which would be taken for something it is not.
void checkNoneIsRound(const std::vector<BrokenLoop>& broken, const std::vector<Loop>& loops,
                      const std::function<bool(const BrokenLoop&)>& matters,
                      const Tolerances& tolerances, const Frame& frame) {
  std::vector<Box> all;
  all.reserve(loops.size());
  for (const Loop& loop : loops) all.push_back(boxOf(loop.points));
  const SegmentTree boxes = boxTree(all);
  for (const BrokenLoop& loop : broken) {
    if (loop.missing > 0.36 || !matters(loop)) continue;
    const SegmentTree sides = SegmentTree::ofPolygon(loop.points);
    boxes.overlapping(boxOf(loop.points), [&](int i) {
      const std::vector<Point>& points = loops[i].points;
      if (std::all_of(points.begin(), points.end(), [&](Point p) { return sides.surrounds(p); })) {
        throw InputError("The outline round the loop at " + frame.describe(points[0]) +
                         " is not closed: it has " + loop.describeGap(tolerances, frame));
      }
    });
  }
}

[[noreturn]] void refuseOpenOutline(const std::vector<BrokenLoop>& broken, const Context& context) {
  if (broken.empty()) {
    throw InputError(
        "The outline has no closed loop that encloses an area. A body thinner than "
        "JoinTolerance times the outline's size counts as a line.");
  }
  throw InputError("The outline has no closed loop: it has " +
                   broken[0].describeGap(context.tolerances, context.frame) +
                   (broken[0].nearlyClosed() ? "" : " To solve it as a plate, set LineThickness."));
}

/// Throws if one of the broken loops would have been a wall, had it been closed.
void checkNoneIsAWall(const std::vector<BrokenLoop>& broken, const Nested& nested,
                      const Context& context) {
  const Tolerances& tolerances = context.tolerances;
  const Frame& frame = context.frame;
  std::vector<Segment> sides;
  for (const Loop& loop : nested.loops) {
    for (int i = 0; i < sizeOf(loop.points); ++i) sides.push_back(sideOf(loop.points, i));
  }
  const SegmentTree walls(std::move(sides));
  // Most of it must be out in the gas: a second copy of a wall, or a hole, does not matter.
  const auto inGas = [&](const BrokenLoop& loop) {
    int votes = 0;
    for (int i = 0; i < sizeOf(loop.points); i += 1 + sizeOf(loop.points) / 16) {
      const Point p = loop.points[i];
      const bool gas = walls.surrounds(p) == (context.domain == Domain::Enclosed);
      votes += gas && walls.nearest(p, tolerances.join) < 0 ? 1 : -1;
    }
    return votes > 0;
  };
  // An arc or a wavy line has a gap as wide as itself, and is only a stray.
  const auto framesBodies = [&](const BrokenLoop& loop) {
    return loop.missing < 0.26 &&
           loop.widestGap.length() < 1.45 * enclosingCircle(loop.points).radius && inGas(loop);
  };
  checkNoneIsRound(broken, nested.loops, framesBodies, tolerances, frame);
  for (const BrokenLoop& loop : broken) {
    if (loop.nearlyClosed() && inGas(loop)) {
      throw InputError("A loop is not closed: it has " + loop.describeGap(tolerances, frame));
    }
  }
}

/// The ones with the least missing come first.
std::vector<BrokenLoop> brokenLoopsOf(const Joined& joined, const Context& context) {
  std::vector<BrokenLoop> broken = findBrokenLoops(joined.openCurves);
  if (context.gasPoint && context.domain == Domain::External && !joined.loops.empty()) {
    const auto isFrame = [&](const BrokenLoop& loop) {
      return SegmentTree::ofPolygon(loop.points).surrounds(*context.gasPoint);
    };
    broken.erase(std::remove_if(broken.begin(), broken.end(), isFrame), broken.end());
  }
  std::stable_sort(broken.begin(), broken.end(),
                   [](const BrokenLoop& a, const BrokenLoop& b) { return a.missing < b.missing; });
  return broken;
}

bool areAllFrames(const std::vector<Loop>& loops, const Context& context) {
  if (!context.gasPoint || context.domain != Domain::External) return false;
  const Point gasPoint = *context.gasPoint;
  return std::all_of(loops.begin(), loops.end(), [&](const Loop& loop) {
    return SegmentTree::ofPolygon(loop.points).surrounds(gasPoint);
  });
}

/// Adds the thin loops that are linked to others, such as a narrow spring on a large die.
void adoptThinLoops(Joined& joined, Context& context) {
  std::vector<Shape> shapes;
  shapes.reserve(joined.loops.size() + joined.thinLoops.size());
  for (const std::vector<Loop>* loops : {&joined.loops, &joined.thinLoops}) {
    for (const Loop& loop : *loops)
      shapes.emplace_back(loop, context.featureAngle, context.tolerances);
  }
  const int thick = sizeOf(joined.loops);
  for (const std::vector<int>& cluster :
       clustersOf(pointersTo(shapes), context.tolerances.resolution())) {
    for (const int k : cluster) {
      if (k < thick) continue;
      const Loop& loop = shapes[k].chain();
      if (cluster[0] < thick && !loop.crossing) {
        joined.loops.push_back(loop);
      } else {
        context.repairs.zeroArea.add(loop.points[0], perimeter(loop.points));
      }
    }
  }
}

void sortByAppearance(std::vector<Loop>& loops, std::size_t count) {
  std::vector<std::pair<int, int>> order;  // first segment, loop
  for (int i = 0; i < static_cast<int>(count); ++i) {
    int first = loops[i].origins[0].segment;
    for (const Origin& origin : loops[i].origins) first = std::min(first, origin.segment);
    order.emplace_back(first, i);
  }
  std::sort(order.begin(), order.end());
  std::vector<Loop> sorted;
  sorted.reserve(count);
  for (const auto& entry : order) sorted.push_back(std::move(loops[entry.second]));
  std::move(sorted.begin(), sorted.end(), loops.begin());
}

}  // namespace

Nested findWalls(Joined joined, Context& context) {
  const std::vector<BrokenLoop> broken = brokenLoopsOf(joined, context);
  if (joined.loops.empty() || (!broken.empty() && areAllFrames(joined.loops, context)))
    refuseOpenOutline(broken, context);
  if (!joined.thinLoops.empty()) adoptThinLoops(joined, context);
  const bool enclosed = context.domain == Domain::Enclosed;
  if (enclosed && !context.gasPoint) {
    // The largest hole of a broken enclosure would otherwise be taken for the enclosure.
    double largest = 0;
    for (const Loop& loop : joined.loops) largest = std::max(largest, signedArea(loop.points));
    const auto larger = [&](const BrokenLoop& b) {
      return std::abs(signedArea(b.points)) > largest;
    };
    checkNoneIsRound(broken, joined.loops, larger, context.tolerances, context.frame);
  }

  const std::vector<Shape> shapes = shapesOf(std::move(joined.loops), context);
  Nested nested = enclosed ? wallsOfEnclosedGas(pointersTo(shapes), context)
                           : wallsOfExternalGas(pointersTo(shapes), context);
  // In a layout of merged shapes a contact is one more joint. Among plain bodies it may be a slip.
  if (context.bareContact && !context.hasMerged) {
    throw InputError("Two loops touch at " + context.frame.describe(*context.bareContact) +
                     " without overlapping, so they may be one body or two. Move them together or "
                     "apart, or give their layer the type solid in Conditions to weld them.");
  }
  sortByAppearance(nested.loops, nested.loops.size() - (enclosed ? 1 : 0));
  if (!broken.empty()) checkNoneIsAWall(broken, nested, context);
  for (const std::vector<Point>& curve : joined.openCurves) {
    context.repairs.strays.add(sideOf(curve, sizeOf(curve) / 2 - 1).at(0.5), perimeter(curve));
  }
  return nested;
}

}  // namespace regions

Nested nestLoops(Joined joined, Domain domain, const Tolerances& tolerances, const Frame& frame,
                 Repairs& repairs) {
  regions::Context context{tolerances, frame, repairs};
  context.domain = domain;
  return regions::findWalls(std::move(joined), context);
}

}  // namespace rarefied
