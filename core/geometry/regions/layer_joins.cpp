#include "rarefied/geometry/regions/layer_joins.h"

#include <algorithm>
#include <map>
#include <set>

#include "rarefied/geometry/regions/frames.h"
#include "rarefied/geometry/regions/stages.h"

namespace rarefied::regions {
namespace {

/// A covered shape with under this share of the body's largest shape may be a hole or a contact.
constexpr double contactShare = 0.05;
/// Holes and contacts lie farther apart than this share of their mean width. Parts may not.
constexpr double narrowGapShare = 0.5;
/// Radians. Rounding may turn a side of a convex polygon inward by so much.
constexpr double convexSlack = 0.05;
/// The warning names no more layers than this.
constexpr int mostNamedLayers = 12;

bool isConvex(const Shape& shape) {
  for (int i = 0; i < shape.sides(); ++i) {
    if (turnAt(shape.chain().points, i) < -convexSlack) return false;
  }
  return true;
}

/// The parts of one layer within a merged body. Each is a group of shapes that overlap or abut.
class LayerParts {
public:
  /// The shapes must come largest first.
  LayerParts(const Shapes& shapes, const Context& context) {
    Repairs unreported;
    Context quiet{context.tolerances, context.frame, unreported};
    shapes_ = outermost(shapes, quiet).shapes;
    parts_ = clustersOf(shapes_, context.tolerances.resolution());
    boxes_ = boxTree(shapes_);
  }

  /// The largest shapes of two parts that are now one body, if there are two such parts.
  std::optional<std::array<const Shape*, 2>> joined(const WallIndex& walls, double bodyArea) const {
    std::map<int, const Shape*> onWalls;
    const Shape* covered = nullptr;
    for (const std::vector<int>& part : parts_) {
      std::optional<int> wall;
      for (std::size_t k = 0; k < part.size() && !wall; ++k) wall = walls.wallOf(*shapes_[part[k]]);
      if (!wall && mayBeHoleOrContact(part, bodyArea)) continue;
      const Shape* shape = shapes_[part[0]];
      if (covered != nullptr) return {{covered, shape}};
      const auto other = wall ? onWalls.find(*wall) : onWalls.begin();
      if (other != onWalls.end()) return {{other->second, shape}};
      (wall ? onWalls[*wall] : covered) = shape;
    }
    return std::nullopt;
  }

private:
  bool mayBeHoleOrContact(const std::vector<int>& part, double bodyArea) const {
    const Shape& shape = *shapes_[part[0]];
    if (part.size() == 1 && isRound(shape)) return true;
    if (part.size() > 1 || !isConvex(shape) || areaOf(shape) >= contactShare * bodyArea)
      return false;
    const double narrow = narrowGapShare * 2 * areaOf(shape) / perimeter(shape.chain().points);
    bool apart = true;
    boxes_.overlapping(shape.box().grown(narrow), [&](int k) {
      for (int i = 0; i < shape.sides() && apart && k != part[0]; ++i)
        apart = shapes_[k]->tree().nearest(shape.vertex(i), narrow) < 0;
    });
    return apart;
  }

  Shapes shapes_;
  std::vector<std::vector<int>> parts_;
  SegmentTree boxes_{{}};
};

/// For each body, all the shapes that it was made from or that it covers, by their layers.
std::vector<std::map<int, Shapes>> bodiesOf(const SortedSolids& solids) {
  const Outermost& nesting = solids.nesting;
  std::map<const Shape*, int> clusters;
  for (int c = 0; c < sizeOf(solids.clusters); ++c) {
    for (const Shape* shape : solids.clusters[c].shapes) clusters[shape] = c;
  }
  std::vector<std::map<int, Shapes>> bodies(solids.clusters.size());
  for (int k = 0; k < sizeOf(nesting.shapes); ++k) {
    const auto cluster = clusters.find(nesting.shapes[k]);
    if (cluster == clusters.end() && nesting.contents[k].empty()) continue;
    auto& layers = cluster == clusters.end() ? bodies.emplace_back() : bodies[cluster->second];
    for (const Shapes& shapes :
         {Shapes{nesting.shapes[k]}, nesting.contents[k], nesting.copies[k]}) {
      for (const Shape* shape : shapes) {
        // An island that a ring of channels leaves was not drawn, and so is on no layer.
        // Neither was a face that loose lines cut out of the shape round it.
        const bool face = shape != nesting.shapes[k] && shape->chain().merged &&
                          restsOn(*shape, *nesting.shapes[k]);
        if (solids.undrawn.count(shape) == 0 && !face)
          layers[shape->chain().layer].push_back(shape);
      }
    }
  }
  return bodies;
}

std::string namesOfLayers(const std::set<int>& layers, const Context& context) {
  std::string names = layers.size() > 1 ? "the layers " : "the layer ";
  int named = 0;
  for (const int layer : layers) {
    if (named == mostNamedLayers) return names + " and others";
    if (named++ > 0) names += named == sizeOf(layers) ? " and " : ", ";
    names += context.nameOf(layer);
  }
  return names;
}

}  // namespace

std::string describeLayerJoins(const SortedSolids& solids, const std::vector<Loop>& walls,
                               const Context& context) {
  std::set<int> merged;
  std::set<int> split;
  std::array<const Shape*, 2> example{};
  std::optional<WallIndex> index;
  for (std::map<int, Shapes>& layers : bodiesOf(solids)) {
    if (layers.size() < 2) continue;
    if (!index) index.emplace(walls);
    double largest = 0;
    for (auto& layer : layers) {
      sortLargestFirst(layer.second);
      largest = std::max(largest, areaOf(*layer.second[0]));
    }
    for (const auto& [layer, shapes] : layers) {
      if (shapes.size() < 2 || context.fillOf(layer)) continue;
      const auto pair = LayerParts(shapes, context).joined(*index, largest);
      if (!pair) continue;
      if (split.empty()) example = *pair;
      split.insert(layer);
      for (const auto& other : layers) merged.insert(other.first);
    }
  }
  if (split.empty()) return {};
  return "Merging " + namesOfLayers(merged, context) + " joins parts that are separate on " +
         namesOfLayers(split, context) + ", such as at " +
         context.frame.describe(pointIn(*example[0])) + " and " +
         context.frame.describe(pointIn(*example[1])) +
         ", so they are solved as one body. If the layers are different levels of a process, "
         "choose "
         "one in the reader's Layers. If they do make one body, give them the type solid in "
         "Conditions.";
}

void warnOfLinkedLayers(const Drawn& drawn, const std::vector<Loop>& walls, Context& context) {
  if (context.hasLayerJoins || context.linkedLayers.empty()) return;
  std::map<int, std::vector<int>> segments;
  for (int s = 0; s < sizeOf(drawn.outline.layers); ++s) {
    const int layer = drawn.outline.layers[s];
    if (context.linkedLayers.count(layer) > 0) segments[layer].push_back(s);
  }
  Repairs unreported;
  Context quiet{context.tolerances, context.frame, unreported, context.featureAngle};
  std::vector<Loop> loops;
  for (const auto& [layer, indices] : segments) {
    Outline alone;
    std::vector<Point> points;
    for (const int s : indices) {
      alone.segments.push_back({sizeOf(points), sizeOf(points) + 1});
      for (const int point : drawn.outline.segments[s]) {
        points.push_back(drawn.points[point]);
        if (!drawn.outline.kinds.empty()) alone.kinds.push_back(drawn.outline.kinds[point]);
      }
    }
    Joined joined = findLoops({alone, points}, quiet);
    for (Loop& loop : joined.loops) {
      for (Origin& origin : loop.origins) origin.segment = indices[origin.segment];
      loop.layer = layer;
      if (!loop.crossing) loops.push_back(std::move(loop));
    }
  }
  quiet.tolerances = context.tolerances;
  const std::vector<Shape> shapes = shapesOf(std::move(loops), quiet);
  const WallIndex index(walls);
  const int bodies = sizeOf(walls) - (context.domain == Domain::Enclosed ? 1 : 0);
  Shapes pieces;
  for (const Shape& shape : shapes) {
    if (index.wallOf(shape).value_or(bodies) < bodies) pieces.push_back(&shape);
  }
  const std::string warning = describeLayerJoins(sortSolids(pieces, {}, quiet), walls, context);
  if (!warning.empty()) context.warnings.push_back(warning);
}

}  // namespace rarefied::regions
