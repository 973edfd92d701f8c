// The gas that the solids leave in an enclosure.
#include <algorithm>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/regions/enclosure.h"
#include "rarefied/geometry/regions/frames.h"
#include "rarefied/geometry/regions/gas.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// A part of the gas with more than this share of the largest part's area is no mere pocket.
constexpr double pocketShare = 0.1;

InputError noLoopRoundGasPoint(const Context& context) {
  return InputError{"No loop encloses gas at " +
                    context.frame.describe(context.gasPoint.value_or(0)) +
                    ", where GasPoint is. Move it into the channel, or set Domain to External."};
}

/// Picks the part of the gas that is solved, when solids divide it.
class GasChoice {
public:
  GasChoice(bool drawn, const Context& context) : drawn_(drawn), context_(context) {}

  /// The parts along the enclosure's wall that were left out.
  const Tally& pockets() const { return pockets_; }
  /// The parts that are holes in solids.
  int holes() const { return holes_; }
  /// The parts of both kinds.
  const std::vector<Pocket>& leftOut() const { return leftOut_; }

  /// The outer ring first.
  std::vector<VertexRing> rings(const Arrangement& arrangement, const PolygonSet& solid) {
    std::vector<Polygon> parts = arrangement.area(0).minus(solid).polygons();
    std::vector<std::pair<bool, double>> ranks;  // whether it is on the wall, and its area
    for (const Polygon& part : parts) {
      const std::vector<ContourPart> sources = arrangement.sources(part.shell);
      ranks.emplace_back(std::any_of(sources.begin(), sources.end(),
                                     [](const ContourPart& source) { return source.contour == 0; }),
                         signedArea(part.shell));
    }
    const int chosen = choose(parts, ranks, arrangement.contour(0).vertex(0));
    pockets_ = {};
    holes_ = 0;
    leftOut_.clear();
    std::vector<VertexRing> shells;
    for (int k = 0; k < sizeOf(parts); ++k) {
      if (k == chosen || isSliver(parts[k].shell, arrangement.contour(0).reach())) continue;
      if (ranks[k].first) pockets_.add(interiorPoint(parts[k]), ranks[k].second);
      holes_ += ranks[k].first ? 0 : 1;
      leftOut_.push_back({{}, ranks[k].first});
      shells.push_back(parts[k].shell);
    }
    shells = ringsOfCurves(arrangement, std::move(shells));
    for (int k = 0; k < sizeOf(shells); ++k) leftOut_[k].ring = std::move(shells[k]);
    if (!context_.gasPoint && pockets_.largest > pocketShare * ranks[chosen].second) {
      throw InputError("Solid shapes divide the gas in the enclosure: the part at " +
                       context_.frame.describe(interiorPoint(parts[chosen])) +
                       " is cut off from that at " + context_.frame.describe(pockets_.place) +
                       ". Leave out the layer that divides it, give that layer the type gas in "
                       "Conditions, or pick one part with GasPoint.");
    }
    std::vector<VertexRing> rings = std::move(parts[chosen].holes);
    rings.insert(rings.begin(), std::move(parts[chosen].shell));
    return rings;
  }

private:
  int choose(const std::vector<Polygon>& parts, const std::vector<std::pair<bool, double>>& ranks,
             Point onWall) const {
    if (!context_.gasPoint) {
      if (!parts.empty())
        return static_cast<int>(std::max_element(ranks.begin(), ranks.end()) - ranks.begin());
      throw InputError("Solid shapes fill the enclosure through " +
                       context_.frame.describe(onWall) +
                       ". Leave out their layer, or give it the type gas in Conditions.");
    }
    for (int k = 0; k < sizeOf(parts); ++k) {
      if (holds(parts[k], *context_.gasPoint) && (drawn_ || !ranks[k].first)) return k;
    }
    throw noLoopRoundGasPoint(context_);
  }

  bool drawn_;
  const Context& context_;
  Tally pockets_;
  int holes_ = 0;
  std::vector<Pocket> leftOut_;
};

/// The solids that lie in the enclosure or meet its wall, largest first. The rest are marks.
Shapes solidsIn(const Shape& wall, const Shapes& shapes, Tally& marks, double resolution) {
  Shapes inside;
  Effort effort;
  for (const Shape* shape : shapes) {
    if (shape->box().overlaps(wall.box()) &&
        (surrounds(wall, shape->vertex(0)) || meet(wall, *shape, resolution, effort))) {
      inside.push_back(shape);
    } else {
      marks.add(shape->vertex(0), areaOf(*shape));
    }
  }
  sortLargestFirst(inside);
  return inside;
}

void warnOfLeftOut(const Tally& marks, const Tally& pockets, Context& context) {
  if (marks.count > 0) {
    context.warnings.push_back(
        "Left out what lies outside the enclosure: " + counted(marks, "loop", context.frame) +
        (context.gasPoint ? "."
                          : ". To solve another, put GasPoint in it; for the gas round them all, "
                            "set Domain to External."));
  }
  if (pockets.count > 0) {
    context.warnings.push_back("Left out gas that solid shapes cut off from the rest: " +
                               counted(pockets, "pocket", context.frame) + ".");
  }
}

}  // namespace

Nested wallsOfEnclosedGas(const Shapes& shapes, Context& context) {
  const double resolution = context.tolerances.resolution();
  Enclosure enclosure = findEnclosure(shapes, context);
  const Shape wall(std::move(enclosure.wall), context.featureAngle, context.tolerances);
  const std::vector<Shape> islands = shapesOf(std::move(enclosure.islands), context);
  std::sort(enclosure.solids.begin(), enclosure.solids.end());  // back into their first order
  for (const Shape& island : islands) enclosure.solids.push_back(&island);
  SortedSolids solids = sortSolids(solidsIn(wall, enclosure.solids, enclosure.marks, resolution),
                                   enclosure.cutters, context);
  for (const Shape& island : islands) solids.undrawn.insert(&island);
  const bool warned = warnOfChip(wall, solids.nesting, context);

  Parts parts;
  parts.add(&wall, Role::Enclosure);
  Shapes free;
  Effort effort;
  for (const Shape* shape : solids.lone) {
    if (!meet(wall, *shape, resolution, effort) && !solids.hasIslands) {
      free.push_back(shape);
    } else {
      parts.add(shape, Role::Island);
    }
  }
  for (const Parts& cluster : solids.clusters) {
    for (int k = 0; k < sizeOf(cluster.shapes); ++k) parts.add(cluster.shapes[k], cluster.roles[k]);
  }

  GasChoice choice(enclosure.drawn, context);
  const auto choose = [&](const Arrangement& arrangement, const PolygonSet& solid) {
    return choice.rings(arrangement, solid);
  };
  const bool alone = parts.shapes.size() == 1;
  if (alone && !enclosure.drawn) throw noLoopRoundGasPoint(context);
  Nested nested{alone ? std::vector{wall.chain()} : merge(parts, choose, context), 0};
  nested.filledHoles = solids.filledHoles + choice.holes();
  std::vector<Segment> sides;
  for (const Loop& loop : nested.loops) {
    for (int i = 0; i < sizeOf(loop.points) && !alone; ++i) sides.push_back(sideOf(loop.points, i));
  }
  const SegmentTree gas(std::move(sides));
  for (const Shape* shape : free) {
    if (alone || gas.surrounds(shape->vertex(0))) nested.loops.push_back(shape->chain());
  }
  std::rotate(nested.loops.begin(), nested.loops.begin() + 1, nested.loops.end());
  nested.loops.back().reverse();
  reviewBodies(solids, enclosure.cutters, choice.leftOut(), nested.loops, warned, context);
  warnOfLeftOut(enclosure.marks, enclosure.drawn ? choice.pockets() : Tally(), context);
  return nested;
}

}  // namespace rarefied::regions
