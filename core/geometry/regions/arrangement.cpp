#include "rarefied/geometry/regions/arrangement.h"

#include <algorithm>
#include <utility>

#include "rarefied/geometry/heal/disjoint_sets.h"

namespace rarefied::regions {
namespace {

/// A crossing that an overlay computes is off its segments by rounding, or by the overlay's own
/// snapping. This share of the resolution, about 1e-11 of the size, covers both.
constexpr double roundingShare = 1e-4;
/// Places on a contour that differ by less than this fraction of a side are the same.
constexpr double samePlace = 1e-7;

std::vector<Segment> segmentsOf(const std::vector<SnappedPath>& paths,
                                std::vector<ContourPart>& owners) {
  std::vector<Segment> segments;
  for (int c = 0; c < sizeOf(paths); ++c) {
    const auto& [points, places] = paths[c];
    for (std::size_t k = 1; k < points.size(); ++k) {
      if (points[k - 1] == points[k]) continue;
      segments.push_back({points[k - 1], points[k]});
      owners.push_back({c, places[k - 1], places[k]});
    }
  }
  return segments;
}

/// GEOS unites many polygons by halves, and goes over every finger of a comb again at each halving.
/// This finds the fingers that can join their spine in one pass: those whose boxes meet only that
/// of a much longer shape. Each list is a spine and its fingers, or a shape alone.
std::vector<std::vector<int>> combsOf(const std::vector<Box>& boxes) {
  constexpr double spineLength = 4;  // in fingers; below that the halving costs little
  const auto length = [&](int k) { return std::max(boxes[k].width(), boxes[k].height()); };
  const SegmentTree tree = boxTree(boxes);
  detail::DisjointSets sets(boxes.size());
  for (int k = 0; k < sizeOf(boxes); ++k) {
    int others = 0;
    int spine = k;
    tree.overlapping(boxes[k], [&](int other) {
      others += other != k ? 1 : 0;
      if (other != k) spine = other;
    });
    if (others == 1 && length(spine) > spineLength * length(k)) sets.unite(spine, k);
  }
  std::vector<std::vector<int>> combs = sets.groups();
  for (std::vector<int>& comb : combs)
    std::iter_swap(comb.begin(), std::find(comb.begin(), comb.end(), sets.find(comb[0])));
  return combs;
}

}  // namespace

bool ContourPart::leadsTo(const ContourPart& next, const Contour& along) const {
  if (next.contour != contour || (to > from) != (next.to > next.from)) return false;
  const double jump = next.from - to;
  return std::abs(along.isClosed() ? std::remainder(jump, along.sides()) : jump) < samePlace;
}

Arrangement::Arrangement(Contours contours, double resolution, Tally& gaps, bool selfTouching)
    : contours_(std::move(contours)),
      resolution_(resolution),
      paths_(snapTogether(contours_, resolution, selfTouching, gaps)),
      segments_(segmentsOf(paths_, owners_)) {}

VertexRing Arrangement::ring(int c) const {
  VertexRing ring = paths_[c].points;
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  ring.pop_back();
  return ring;
}

PolygonSet Arrangement::unionOf(const std::vector<int>& contours) const {
  std::vector<Box> boxes;
  boxes.reserve(contours.size());
  for (const int c : contours) boxes.push_back(boxOf(paths_[c].points));
  std::vector<PolygonSet> areas;
  for (const std::vector<int>& comb : combsOf(boxes)) {
    std::vector<PolygonSet> fingers;
    for (std::size_t k = 1; k < comb.size(); ++k) fingers.push_back(area(contours[comb[k]]));
    areas.push_back(area(contours[comb[0]]));
    if (!fingers.empty()) areas.back() = areas.back().plus(PolygonSet::ofApart(std::move(fingers)));
  }
  return PolygonSet::unionOf(std::move(areas));
}

std::vector<Polygon> Arrangement::faces() const {
  std::vector<std::vector<Point>> chains;
  chains.reserve(paths_.size());
  for (const SnappedPath& path : paths_) chains.push_back(path.points);
  return facesOf(chains);
}

ContourPart Arrangement::sourceOf(const Segment& edge) const {
  const double slack = roundingShare * resolution_;
  const Point middle = edge.at(0.5);
  int best = -1;
  int copies = 0;
  segments_.overlapping(Box{middle, middle}.grown(slack), [&](int k) {
    if (std::max(segments_[k].distance(edge.from), segments_[k].distance(edge.to)) > slack) return;
    if (copies++ == 0 || k < best) best = k;
  });
  if (best < 0) best = segments_.nearest(middle);
  const ContourPart& whole = owners_[best];
  const auto place = [&](Point p) {
    const double t = segments_[best].nearest(p);
    return t == 1 ? whole.to : whole.from + t * (whole.to - whole.from);
  };
  return {whole.contour, place(edge.from), place(edge.to), std::max(copies, 1)};
}

std::vector<ContourPart> Arrangement::sources(const VertexRing& ring) const {
  std::vector<ContourPart> sources(ring.size());
  for (int i = 0; i < sizeOf(ring); ++i) sources[i] = sourceOf(sideOf(ring, i));
  return sources;
}

}  // namespace rarefied::regions
