#include "rarefied/geometry/regions/shape.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "rarefied/geometry/heal/disjoint_sets.h"
#include "rarefied/geometry/regions/polygon_set.h"
#include "rarefied/geometry/regions/touches.h"

namespace rarefied::regions {
namespace {

/// Short sides, as at a cusp, may rightly be closer than the resolution. They touch only if the gap
/// is under this share of their length.
constexpr double touchShare = 1e-4;
/// Areas that agree to about nine digits count as equal, so that rounding does not order them.
constexpr double areaSteps = 1e9;
/// A shape rests on another if at least this share of its perimeter lies on that one's edge.
constexpr double restingShare = 0.05;

/// Points of `inner`, at least one in each stretch into which `outer` cuts it, and whether it does.
bool probe(const Shape& inner, const Shape& outer, double resolution, std::vector<Point>& probes) {
  bool cut = false;
  std::vector<double> cuts;
  for (int side = 0; side < inner.sides(); ++side) {
    const Segment line = inner.side(side);
    cuts = {0, 1};
    outer.tree().overlapping(line.box().grown(resolution), [&](int i) {
      if (const auto t = contact(line, outer.side(i), resolution)) cuts.push_back(*t);
    });
    cut = cut || cuts.size() > 2;
    std::sort(cuts.begin(), cuts.end());
    probes.push_back(line.from);
    for (std::size_t k = 1; k < cuts.size(); ++k)
      probes.push_back(line.at((cuts[k - 1] + cuts[k]) / 2));
  }
  return cut;
}

}  // namespace

double areaOf(const Shape& shape) { return signedArea(shape.chain().points); }

double rankOf(const std::vector<Point>& polygon) {
  return -std::round(areaSteps * std::log(std::max(std::abs(signedArea(polygon)), 1e-300)));
}

std::vector<Shape> shapesOf(std::vector<Loop> loops, const Context& context) {
  // Shapes of one size go by place, which also keeps neighbours together in memory.
  std::vector<std::tuple<double, double, double, int>> order;
  for (int i = 0; i < sizeOf(loops); ++i) {
    const Point middle = boxOf(loops[i].points).center();
    order.emplace_back(rankOf(loops[i].points), middle.real(), middle.imag(), i);
  }
  std::sort(order.begin(), order.end());
  std::vector<Shape> shapes;
  shapes.reserve(loops.size());
  for (const auto& entry : order) {
    shapes.emplace_back(std::move(loops[std::get<3>(entry)]), context.featureAngle,
                        context.tolerances);
  }
  return shapes;
}

void sortLargestFirst(Shapes& shapes) {
  std::vector<std::pair<double, const Shape*>> ranked;
  ranked.reserve(shapes.size());
  for (const Shape* shape : shapes) ranked.emplace_back(rankOf(shape->chain().points), shape);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  for (std::size_t k = 0; k < ranked.size(); ++k) shapes[k] = ranked[k].second;
}

Point pointIn(const Shape& shape) { return interiorPoint({shape.chain().points, {}}); }

WallIndex::WallIndex(const std::vector<Loop>& walls) {
  for (int w = 0; w < sizeOf(walls); ++w) {
    for (const Origin& origin : walls[w].origins) {
      if (origin.segment >= sizeOf(walls_)) walls_.resize(origin.segment + 1, -1);
      walls_[origin.segment] = w;
    }
  }
}

std::optional<int> WallIndex::wallOf(const Shape& shape) const {
  for (const Origin& origin : shape.chain().origins) {
    if (origin.segment < sizeOf(walls_) && walls_[origin.segment] >= 0)
      return walls_[origin.segment];
  }
  return std::nullopt;
}

Shapes pointersTo(const std::vector<Shape>& shapes) {
  Shapes pointers;
  pointers.reserve(shapes.size());
  for (const Shape& shape : shapes) pointers.push_back(&shape);
  return pointers;
}

SegmentTree boxTree(const Shapes& shapes) {
  std::vector<Box> boxes;
  boxes.reserve(shapes.size());
  for (const Shape* shape : shapes) boxes.push_back(shape->box());
  return boxTree(boxes);
}

Relation relationOf(const Shape& inner, const Shape& outer, double resolution) {
  const double reach = std::max(std::min(inner.reach(), outer.reach()), resolution);
  if (!outer.box().grown(inner.largestBulge() + 2 * reach).holds(inner.box()))
    return Relation::Other;
  const std::vector<Point>& wall = outer.chain().points;
  // Within the join tolerance, or within the bulge of the curve that a side may be a chord of.
  const auto onWall = [&](Point p) {
    const int i = outer.tree().nearest(p);
    const auto [least, most] =
        std::minmax({std::abs(turnAt(wall, i)), std::abs(turnAt(wall, i + 1))});
    const double shortest = std::min(
        {outer.side(i).length(), 2 * outer.side(i - 1).length(), 2 * outer.side(i + 1).length()});
    const bool straight =
        outer.kind(i) == PointKind::Corner && outer.kind(i + 1) == PointKind::Corner;
    const double bulge = most < 0.5 && !straight ? shortest * least / 6 : 0;
    return outer.side(i).distance(p) <= reach + std::max(bulge, outer.bulge(i));
  };
  const auto within = [&](Point p) { return surrounds(outer, p) || onWall(p); };
  if (!within(inner.vertex(0))) return Relation::Other;
  std::vector<Point> probes;
  const bool inside = probe(inner, outer, resolution, probes)
                          ? std::all_of(probes.begin(), probes.end(), within)
                          : surrounds(outer, probes[0]);
  if (!inside) return Relation::Other;
  return std::all_of(probes.begin(), probes.end(), onWall) ? Relation::Copy : Relation::Inside;
}

bool restsOn(const Shape& inner, const Shape& outer) {
  const double reach = std::min(inner.reach(), outer.reach());
  // Tangent curves stay within reach for a side or two, so the stretch must be longer than that.
  const double least = restingShare * perimeter(inner.chain().points);
  double length = 0;
  for (int i = 0; i < inner.sides(); ++i) {
    const auto isOnEdge = [&](double u) { return stationNear(outer, inner.at({i, u}), reach); };
    if (isOnEdge(0.5) && isOnEdge(0) && isOnEdge(1)) length += inner.side(i).length();
  }
  return length > least;
}

std::optional<Point> selfContact(const std::vector<Point>& polygon, double resolution) {
  struct Found {
    Point place;
  };
  const int n = sizeOf(polygon);
  const SegmentTree sides = SegmentTree::ofPolygon(polygon);
  try {
    sides.contacts(
        resolution, [n](int i, int j) { return j == (i + 1) % n; },
        [&](int i, int j, Point place) {
          const double reach = touchShare * std::min(sides[i].length(), sides[j].length());
          const int apart = std::min(j - i, n - (j - i));
          if (contact(sides[i], sides[j], apart > 2 ? reach : 0)) throw Found{place};
        });
  } catch (const Found& found) {
    return found.place;
  }
  return std::nullopt;
}

Outermost outermost(const Shapes& shapes, Context& context) {
  const SegmentTree boxes = boxTree(shapes);
  std::vector<bool> inner(shapes.size());
  Effort effort;
  Outermost result;
  for (int i = 0; i < sizeOf(shapes); ++i) {
    if (inner[i]) continue;
    result.shapes.push_back(shapes[i]);
    Shapes& contents = result.contents.emplace_back();
    Shapes& copies = result.copies.emplace_back();
    boxes.overlapping(shapes[i]->box(), [&](int j) {
      effort.compared();
      if (j <= i || inner[j]) return;
      const Relation relation = relationOf(*shapes[j], *shapes[i], context.tolerances.resolution());
      inner[j] = relation != Relation::Other;
      if (relation == Relation::Inside) contents.push_back(shapes[j]);
      if (relation != Relation::Copy) return;
      copies.push_back(shapes[j]);
      noteCopy(*shapes[j], context.repairs);
    });
  }
  return result;
}

void noteCopy(const Shape& copy, Repairs& repairs) {
  for (int i = 0; i < copy.sides(); ++i)
    repairs.doubled.add(copy.side(i).at(0.5), copy.side(i).length());
}

std::vector<std::vector<int>> clustersOf(const Shapes& shapes, double resolution) {
  const SegmentTree boxes = boxTree(shapes);
  detail::DisjointSets sets(shapes.size());
  Effort effort;
  for (int i = 0; i < sizeOf(shapes); ++i) {
    boxes.overlapping(shapes[i]->box(), [&](int j) {
      effort.compared();
      if (j > i && sets.find(i) != sets.find(j) && meet(*shapes[i], *shapes[j], resolution, effort))
        sets.unite(i, j);
    });
  }
  return sets.groups();
}

}  // namespace rarefied::regions
