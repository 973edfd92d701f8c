// Solids: which are holes of others, and which merge.
#include <algorithm>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/regions/frames.h"
#include "rarefied/geometry/regions/gas.h"
#include "rarefied/geometry/regions/interiors.h"
#include "rarefied/geometry/regions/layer_joins.h"

namespace rarefied::regions {
namespace {

/// Leaves out the shapes round `GasPoint`, and returns the smallest of them.
const Shape* dropFrames(Shapes& shapes, const Context& context) {
  if (!context.gasPoint) return nullptr;
  const auto isPart = [&](const Shape* shape) { return !surrounds(*shape, *context.gasPoint); };
  const auto frames = std::stable_partition(shapes.begin(), shapes.end(), isPart);
  const Shape* smallest = frames == shapes.end() ? nullptr : shapes.back();
  shapes.erase(frames, shapes.end());
  if (!shapes.empty()) return smallest;
  throw InputError("No body is left: every loop is round the GasPoint at " +
                   context.frame.describe(*context.gasPoint) +
                   ", and so is taken for a frame. Move GasPoint out of the body, or set Domain to "
                   "Enclosed.");
}

/// The shells of the polygons, less those that stand in a hole of another.
std::vector<VertexRing> outerShells(const std::vector<Polygon>& polygons) {
  std::vector<Segment> sides;
  for (const Polygon& polygon : polygons) {
    for (int i = 0; i < sizeOf(polygon.shell) && !polygon.holes.empty(); ++i)
      sides.push_back(sideOf(polygon.shell, i));
  }
  const SegmentTree holed(std::move(sides));
  std::vector<VertexRing> shells;
  for (const Polygon& polygon : polygons) {
    const int own = polygon.holes.empty() ? 0 : 1;
    if (polygons.size() == 1 || windingNumber(holed, interiorPoint(polygon)) == own)
      shells.push_back(polygon.shell);
  }
  return shells;
}

/// Whether the largest solid is under half of what it merges with, as an anchor is of its device.
bool isMinorPiece(const SortedSolids& solids) {
  for (const Parts& parts : solids.clusters) {
    if (parts.shapes[0] != solids.nesting.shapes[0]) continue;
    double area = 0;
    for (const Shape* shape : parts.shapes) area += areaOf(*shape);
    return 2 * areaOf(*parts.shapes[0]) < area;
  }
  return false;
}

void takeOutermost(const Shapes& shapes, Role role, Parts& parts, SortedSolids& solids,
                   Context& context) {
  Outermost outer = outermost(shapes, context);
  for (int k = 0; k < sizeOf(outer.shapes); ++k) {
    admit(*outer.shapes[k], context);
    parts.add(outer.shapes[k], role);
    solids.filledHoles += sizeOf(outer.contents[k]);
    solids.nesting.shapes.push_back(outer.shapes[k]);
    solids.nesting.contents.push_back(std::move(outer.contents[k]));
    solids.nesting.copies.push_back(std::move(outer.copies[k]));
  }
}

}  // namespace

void admit(const Shape& shape, Context& context) {
  const Loop& loop = shape.chain();
  if (loop.crossing) {
    throw InputError("A loop crosses or touches itself at " +
                     context.frame.describe(*loop.crossing) +
                     ". Redraw it there, so that the walls stay apart.");
  }
  if (!loop.innerLines.empty()) context.repairs.strays.add(loop.innerLines[0].line.at(0.5));
}

SortedSolids sortSolids(const Shapes& solids, const Shapes& cutters, Context& context) {
  const double resolution = context.tolerances.resolution();
  const SegmentTree cutterBoxes = boxTree(cutters);
  Shapes cut;
  Shapes islands;
  for (const Shape* solid : solids) {
    bool inside = false;
    cutterBoxes.overlapping(solid->box(), [&](int k) {
      inside = inside || relationOf(*solid, *cutters[k], resolution) == Relation::Inside;
    });
    (inside ? islands : cut).push_back(solid);
  }
  SortedSolids result;
  Parts all;
  takeOutermost(cut, Role::Solid, all, result, context);
  takeOutermost(islands, Role::Island, all, result, context);
  for (const Shape* cutter : cutters) all.add(cutter, Role::Cutter);
  for (const std::vector<int>& cluster : clustersOf(all.shapes, resolution)) {
    if (all.roles[cluster[0]] == Role::Cutter) continue;
    if (cluster.size() == 1) {
      result.lone.push_back(all.shapes[cluster[0]]);
      continue;
    }
    Parts& parts = result.clusters.emplace_back();
    for (const int k : cluster) {
      if (all.roles[k] == Role::Cutter) admit(*all.shapes[k], context);
      parts.add(all.shapes[k], all.roles[k]);
    }
  }
  result.hasIslands = !islands.empty();
  return result;
}

void reviewBodies(const SortedSolids& solids, const Shapes& cutters, std::vector<Pocket> pockets,
                  const std::vector<Loop>& walls, bool warnedOfFrame, Context& context) {
  const std::string joins = describeLayerJoins(solids, walls, context);
  context.hasLayerJoins = !joins.empty();
  for (const std::string& warning :
       {joins, readInteriors(solids, cutters, std::move(pockets), walls, context)}) {
    if (warning.empty()) continue;
    if (warnedOfFrame) {
      context.warnings.back() += " " + warning;
    } else {
      context.warnings.push_back(warning);
    }
  }
}

Nested wallsOfExternalGas(const Shapes& shapes, Context& context) {
  Shapes drawn;
  Shapes cutters;
  for (const Shape* shape : shapes)
    (context.fillOf(shape->chain().layer) == Fill::Gas ? cutters : drawn).push_back(shape);
  const Shape* frame = drawn.empty() ? nullptr : dropFrames(drawn, context);
  const SortedSolids solids = sortSolids(drawn, cutters, context);
  Nested nested{{}, solids.filledHoles};
  for (const Shape* shape : solids.lone) nested.loops.push_back(shape->chain());
  std::vector<Pocket> pockets;
  for (const Parts& parts : solids.clusters) {
    std::vector<VertexRing> holes;
    const auto shells = [&](const Arrangement& arrangement, const PolygonSet& solid) {
      const std::vector<Polygon> polygons = solid.polygons();
      holes.clear();
      for (const Polygon& polygon : polygons)
        holes.insert(holes.end(), polygon.holes.begin(), polygon.holes.end());
      holes = ringsOfCurves(arrangement, std::move(holes));
      return outerShells(polygons);
    };
    for (Loop& loop : merge(parts, shells, context)) nested.loops.push_back(std::move(loop));
    nested.filledHoles += sizeOf(holes);
    for (VertexRing& hole : holes) pockets.push_back({std::move(hole)});
  }
  if (nested.loops.empty()) {
    throw InputError(
        "No body is left: the layers that Conditions gives the type gas have all the shapes, or "
        "cover them. Remove that type, or set Domain to Enclosed.");
  }
  bool warned = !isMinorPiece(solids) && warnOfFrame(solids.nesting, context);
  if (!solids.clusters.empty() || solids.hasIslands) {
    // A ring of merged shapes may lie round others, or be a frame.
    const std::vector<Shape> merged = shapesOf(std::exchange(nested.loops, {}), context);
    Shapes bodies = pointersTo(merged);
    dropFrames(bodies, context);
    const Outermost outer = outermost(bodies, context);
    warned = warned || warnOfFrame(outer, context);
    nested.filledHoles += sizeOf(bodies) - sizeOf(outer.shapes);
    for (const Shape* body : outer.shapes) nested.loops.push_back(body->chain());
  }
  reviewBodies(solids, cutters, std::move(pockets), nested.loops, warned, context);
  if (frame != nullptr) warnOfBodiesOutside(*frame, nested.loops, context);
  return nested;
}

}  // namespace rarefied::regions
