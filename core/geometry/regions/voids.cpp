#include "rarefied/geometry/regions/voids.h"

#include <algorithm>

namespace rarefied::regions {
namespace {

/// A solid that rests on the edge of a hole may stray over it by this share of its own size.
constexpr double strayShare = 1e-3;

/// The apex of the triangle on a chord that has the area of the parabola through `middle`.
Point apexOver(const Segment& chord, Point middle) {
  return chord.at(0.5) + 4.0 / 3 * (middle - chord.at(0.5));
}

bool liesInRing(const VertexRing& solid, const Box& box, const SegmentTree& ring) {
  const double slack = strayShare * magnitude(box.high - box.low);
  for (int i = 0; i < sizeOf(solid); ++i) {
    for (const Point p : {solid[i], sideOf(solid, i).at(0.5)}) {
      if (!ring.surrounds(p) && ring.nearest(p, slack) < 0) return false;
    }
  }
  return true;
}

}  // namespace

void Voids::rescale(Point origin, double length) {
  const auto map = [&](Point& p) { p = (p - origin) / length; };
  for (VertexRing& solid : solids) std::for_each(solid.begin(), solid.end(), map);
  for (Hole& hole : holes) std::for_each(hole.ring.begin(), hole.ring.end(), map);
  for (Guess& guess : guesses) map(guess.place);
}

std::vector<Polygon> Voids::within(const VertexRing& body) const {
  const Box bodyBox = boxOf(body);
  std::vector<const Hole*> near;
  std::vector<Box> boxes;
  std::vector<SegmentTree> edges;
  for (const Hole& hole : holes) {
    const Box box = boxOf(hole.ring);
    if (!box.overlaps(bodyBox)) continue;
    near.push_back(&hole);
    boxes.push_back(box);
    edges.push_back(SegmentTree::ofPolygon(hole.solid ? VertexRing() : hole.ring));
  }
  if (near.empty()) return {};
  const SegmentTree tree = boxTree(boxes);
  const auto unionOf = [&](const std::vector<int>& indices) {
    std::vector<PolygonSet> sets;
    sets.reserve(indices.size());
    for (const int k : indices) sets.push_back(PolygonSet::filled({near[k]->ring}));
    return PolygonSet::unionOf(std::move(sets));
  };
  // Most holes lie clear of all else, and need no overlay.
  std::vector<bool> overlaid(near.size());
  const SegmentTree wall = SegmentTree::ofPolygon(body);
  for (int k = 0; k < sizeOf(near); ++k) {
    tree.overlapping(boxes[k], [&](int other) { overlaid[k] = overlaid[k] || other != k; });
    wall.overlapping(boxes[k], [&](int) { overlaid[k] = true; });
  }
  std::vector<PolygonSet> covers;  // what remains of the solids that may reach into some hole
  for (int s = 0; s < sizeOf(solids); ++s) {
    const Box box = boxOf(solids[s]);
    std::vector<int> cuts;
    bool mayCover = false;
    tree.overlapping(box, [&](int k) {
      const bool cut = near[k]->solid ? near[k]->solid == s : !liesInRing(solids[s], box, edges[k]);
      if (cut) {
        cuts.push_back(k);
      } else {
        overlaid[k] = mayCover = true;
      }
    });
    if (!mayCover) continue;
    covers.push_back(PolygonSet::filled({solids[s]}));
    if (!cuts.empty()) covers.back() = covers.back().minus(unionOf(cuts));
  }
  std::vector<Polygon> voids;
  std::vector<int> others;
  for (int k = 0; k < sizeOf(near); ++k) {
    if (overlaid[k]) {
      others.push_back(k);
    } else if (wall.surrounds(near[k]->ring[0])) {
      voids.push_back({near[k]->ring, {}});
    }
  }
  if (others.empty()) return voids;
  PolygonSet empty = unionOf(others);
  if (!covers.empty()) empty = empty.minus(PolygonSet::unionOf(std::move(covers)));
  for (Polygon& polygon : empty.intersection(PolygonSet::filled({body})).polygons())
    voids.push_back(std::move(polygon));
  return voids;
}

VertexRing ringOfCurves(const Contour& shape) {
  VertexRing ring;
  for (int i = 0; i < shape.sides(); ++i) {
    ring.push_back(shape.vertex(i));
    if (shape.isCurved(i)) ring.push_back(apexOver(shape.side(i), shape.at({i, 0.5})));
  }
  return ring;
}

std::vector<VertexRing> ringsOfCurves(const Arrangement& arrangement,
                                      std::vector<VertexRing> rings) {
  bool curved = false;
  for (int c = 0; c < arrangement.size(); ++c)
    curved = curved || arrangement.contour(c).largestBulge() > 0;
  for (VertexRing& ring : rings) {
    if (signedArea(ring) < 0) std::reverse(ring.begin(), ring.end());
    if (!curved) continue;
    const std::vector<ContourPart> sources = arrangement.sources(ring);
    VertexRing refined;
    for (int i = 0; i < sizeOf(ring); ++i) {
      refined.push_back(ring[i]);
      const Contour& contour = arrangement.contour(sources[i].contour);
      const double middle = (sources[i].from + sources[i].to) / 2;
      const int side = std::min(static_cast<int>(middle), contour.sides() - 1);
      if (contour.isCurved(side))
        refined.push_back(apexOver(sideOf(ring, i), contour.at({side, middle - side})));
    }
    ring = std::move(refined);
  }
  return rings;
}

}  // namespace rarefied::regions
