#include "rarefied/geometry/regions/enclosure.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/regions/frames.h"
#include "rarefied/geometry/regions/gas.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// A loop round `GasPoint` is a frame if it holds this share of the channel, which may run a little
/// over the edge of its chip.
constexpr double framedShare = 0.8;
/// A shape sticks out of others if more than this share of it does. Less is rounding.
constexpr double leastShareOutside = 1e-9;

int layerOf(const Shape* shape) { return shape->chain().layer; }

/// The largest shape of the group, of one layer and linked by overlaps, that covers the most.
const Shape* largestOfLargestGroup(const Shapes& shapes, const Context& context) {
  const auto inFirst = [&](const Shape* shape) { return shapes[0]->box().holds(shape->box()); };
  if (std::all_of(shapes.begin(), shapes.end(), inFirst)) return shapes[0];
  std::map<int, Shapes> layers;
  for (const Shape* shape : shapes) layers[layerOf(shape)].push_back(shape);
  Repairs unreported;
  Context quiet{context.tolerances, context.frame, unreported};
  const Shape* best = shapes[0];
  double most = areaOf(*best);
  for (const auto& layer : layers) {
    const Shapes outer = outermost(layer.second, quiet).shapes;
    for (const std::vector<int>& group : clustersOf(outer, context.tolerances.resolution())) {
      double area = 0;
      Box box;
      for (const int k : group) {
        area += areaOf(*outer[k]);
        for (const Point p : outer[k]->chain().points) box.add(p);
      }
      area = std::min(area, box.width() * box.height());
      if (area <= most) continue;
      most = area;
      best = outer[group[0]];
    }
  }
  return best;
}

/// The shape that the enclosure grows from, or null if no loop is round `GasPoint`.
const Shape* seedOf(const Shapes& shapes, const Context& context) {
  if (context.gasPoint) {
    const auto round = [&](const Shape* shape) { return surrounds(*shape, *context.gasPoint); };
    const auto smallest = std::find_if(shapes.rbegin(), shapes.rend(), round);
    return smallest == shapes.rend() ? nullptr : *smallest;
  }
  Shapes open;
  Shapes gas;
  for (const Shape* shape : shapes) {
    const std::optional<Fill> fill = context.fillOf(layerOf(shape));
    if (fill != Fill::Solid) open.push_back(shape);
    if (fill == Fill::Gas) gas.push_back(shape);
  }
  if (open.empty()) return shapes[0];
  // Gas that is said to be so is the enclosure, unless it only alters a larger shape.
  const double resolution = context.tolerances.resolution();
  Effort effort;
  const auto isAltered = [&](const Shape* shape) {
    return context.fillOf(layerOf(shape)) != Fill::Gas && areaOf(*shape) > areaOf(*gas[0]) &&
           !liesIn(*gas[0], *shape, resolution) && meet(*shape, *gas[0], resolution, effort);
  };
  const bool given = !gas.empty() && std::none_of(shapes.begin(), shapes.end(), isAltered);
  return largestOfLargestGroup(given ? gas : open, context);
}

Enclosure boxRound(const Shapes& shapes) {
  Box box;
  for (const Shape* shape : shapes) {
    box.add(shape->box().low);
    box.add(shape->box().high);
  }
  box = box.grown(box.width() + box.height());
  Enclosure enclosure;
  enclosure.wall.points = {
      box.low, {box.high.real(), box.low.imag()}, box.high, {box.low.real(), box.high.imag()}};
  enclosure.wall.kinds.assign(4, PointKind::Corner);
  enclosure.wall.origins.resize(4);
  enclosure.solids = shapes;
  enclosure.drawn = false;
  return enclosure;
}

class Builder {
public:
  Builder(const Shape& seed, Context& context) : seed_(seed), context_(context) {}

  Enclosure build(const Shapes& shapes) && {
    Shapes candidates;
    for (const Shape* shape : shapes) {
      if (shape != &seed_ && isFrame(*shape, seed_, context_)) {
        if (!context_.gasPoint && !context_.fillOf(layerOf(shape)))
          result_.marks.add(shape->vertex(0), areaOf(*shape));
      } else if (shape != &seed_ && relationOf(*shape, seed_, resolution()) == Relation::Copy) {
        noteCopy(*shape, context_.repairs);
      } else {
        (mayAddGas(shape) ? candidates : result_.solids).push_back(shape);
      }
    }
    unite(membersAmong(candidates));
    return std::move(result_);
  }

private:
  double resolution() const { return context_.tolerances.resolution(); }
  bool isGas(const Shape* shape) const { return context_.fillOf(layerOf(shape)) == Fill::Gas; }

  bool mayAddGas(const Shape* shape) const {
    if (shape == &seed_) return true;
    if (shape->chain().plate && !seed_.chain().plate && layerOf(shape) == layerOf(&seed_))
      return false;
    return isGas(shape) || (layerOf(shape) == layerOf(&seed_) && !context_.fillOf(layerOf(shape)));
  }

  /// For a shape that might have added gas, but does not stick out.
  void takeInner(const Shape* shape) {
    if (!isGas(shape)) {
      result_.solids.push_back(shape);
    } else if (layerOf(shape) != layerOf(&seed_)) {
      result_.cutters.push_back(shape);
    }
  }

  /// The shapes that are linked to the seed, and lie in no other.
  Shapes membersAmong(const Shapes& candidates) {
    const Outermost outer = outermost(candidates, context_);
    for (const Shapes& contents : outer.contents) {
      for (const Shape* shape : contents) takeInner(shape);
    }
    Shapes members{&seed_};
    for (const std::vector<int>& cluster : clustersOf(outer.shapes, resolution())) {
      Shapes shapes;
      for (const int k : cluster) shapes.push_back(outer.shapes[k]);
      if (std::find(shapes.begin(), shapes.end(), &seed_) != shapes.end()) {
        members = std::move(shapes);
        continue;
      }
      for (const Shape* shape : shapes) result_.marks.add(shape->vertex(0), areaOf(*shape));
    }
    for (const Shape* member : members) {
      admit(*member, context_);
      if (!member->chain().tiedFace || isGas(member)) continue;
      throw InputError(
          "Lines that are joined to the enclosure divide the gas, near " +
          context_.frame.describe(*member->chain().tiedFace) +
          ". Remove those that are not walls, or give their layer the type gas in Conditions.");
    }
    return members;
  }

  void unite(const Shapes& members) {
    result_.wall = seed_.chain();
    if (members.size() == 1) return;
    const Arrangement arrangement(members, resolution(), context_.repairs.gaps);
    std::vector<int> all(members.size());
    std::iota(all.begin(), all.end(), 0);
    const Point inSeed = interiorPoint(PolygonSet::filled({seed_.chain().points}).polygons().at(0));
    std::vector<bool> onWall(members.size());
    for (Polygon& polygon : arrangement.unionOf(all).polygons()) {
      const auto recover = [&](const VertexRing& ring) {
        for (const ContourPart& source : arrangement.sources(ring)) onWall[source.contour] = true;
        return recoverLoop(arrangement, ring);
      };
      Loop shell = recover(polygon.shell);
      if (!holds(polygon, inSeed)) {
        result_.marks.add(polygon.shell[0], signedArea(polygon.shell));
        continue;
      }
      result_.wall = std::move(shell);
      result_.wall.layer = layerOf(&seed_);
      for (VertexRing& hole : polygon.holes) {
        std::reverse(hole.begin(), hole.end());
        double reach = seed_.reach();
        for (const ContourPart& source : arrangement.sources(hole))
          reach = std::min(reach, arrangement.contour(source.contour).reach());
        if (isSliver(hole, reach)) continue;
        Loop& island = result_.islands.emplace_back(recover(hole));
        island.merged = true;
      }
    }
    takeCovered(members, arrangement, onWall);
  }

  /// A shape that larger ones cover between them does not stick out either, like a post on a seam.
  void takeCovered(const Shapes& members, const Arrangement& arrangement,
                   const std::vector<bool>& onWall) {
    const SegmentTree boxes = boxTree(members);
    Tally covered;
    for (int k = 0; k < sizeOf(members); ++k) {
      if (onWall[k] || members[k] == &seed_) continue;
      std::vector<int> larger;
      boxes.overlapping(members[k]->box(), [&](int other) {
        if (other < k) larger.push_back(other);
      });
      if (larger.size() < 2) continue;
      const double rest = arrangement.area(k).minus(arrangement.unionOf(larger)).area();
      if (rest > leastShareOutside * areaOf(*members[k])) continue;
      takeInner(members[k]);
      if (!isGas(members[k])) covered.add(members[k]->vertex(0), areaOf(*members[k]));
    }
    if (covered.count == 0) return;
    context_.warnings.push_back(
        "Shapes that lie across the pieces of the enclosure without sticking out of it are "
        "solid: " +
        counted(covered, "loop", context_.frame) +
        ". If they are a part of the channel, give their layer the type gas in Conditions.");
  }

  const Shape& seed_;
  Context& context_;
  Enclosure result_;
};

}  // namespace

bool isFrame(const Shape& shape, const Shape& seed, const Context& context) {
  if (relationOf(seed, shape, context.tolerances.resolution()) == Relation::Inside) return true;
  if (!context.gasPoint || !surrounds(shape, *context.gasPoint)) return false;
  if (layerOf(&shape) != layerOf(&seed)) return context.fillOf(layerOf(&shape)) != Fill::Gas;
  const PolygonSet channel = PolygonSet::filled({seed.chain().points});
  const double inside = channel.intersection(PolygonSet::filled({shape.chain().points})).area();
  return inside >= framedShare * channel.area();
}

Enclosure findEnclosure(const Shapes& shapes, Context& context) {
  const Shape* seed = seedOf(shapes, context);
  return seed == nullptr ? boxRound(shapes) : Builder(*seed, context).build(shapes);
}

}  // namespace rarefied::regions
