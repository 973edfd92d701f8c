#include "rarefied/geometry/heal/part_scale.h"

#include <algorithm>

#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/geometry.h"
#include "rarefied/geometry/heal/disjoint_sets.h"
#include "rarefied/geometry/regions/shape.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// A gap wider than this share of a part's size is a feature. Gas films of 1/1000 are common.
constexpr double widestFault = 5e-4;
/// A loop is a line drawn out and back if it is thinner than this share of that gap. It would then
/// be a line at the default `JoinTolerance` even if it were drawn alone.
constexpr double lineShare = 0.2;
/// Anything under this share of the outline's size is a speck that rounding may have left.
constexpr double speckSize = 2e-6;
/// A part is at least this many times as wide as the resolution, and as any gap in its outline.
constexpr double clearRatio = 10;
/// Radians. The two faces of a beam or slot are parallel to within this angle.
constexpr double parallelFaces = 0.01;

bool isRaised(const Tolerances& tolerances) {
  constexpr double roundingSlack = 1 + 1e-9;
  return tolerances.join >
         roundingSlack *
             std::max(GeometrySettings().joinTolerance * tolerances.size, 3 * tolerances.rounding);
}

}  // namespace

double diameterOf(const std::vector<Point>& points) { return 2 * enclosingCircle(points).radius; }

std::vector<double> partSizes(const Graph& graph) {
  detail::DisjointSets parts(graph.nodes.size());
  for (const Edge& edge : graph.edges) parts.unite(edge.nodes[0], edge.nodes[1]);
  std::vector<Box> boxes(graph.nodes.size());
  for (int node = 0; node < sizeOf(boxes); ++node) boxes[parts.find(node)].add(graph.nodes[node]);
  std::vector<double> sizes(boxes.size());
  for (int node = 0; node < sizeOf(boxes); ++node) {
    const Box& box = boxes[parts.find(node)];
    sizes[node] = magnitude(box.high - box.low);
  }
  return sizes;
}

double smallestPartOf(const std::vector<double>& sizes, const Tolerances& tolerances) {
  double smallest = tolerances.size;
  for (const double size : sizes) {
    if (size > speckSize * tolerances.size) smallest = std::min(smallest, size);
  }
  return smallest;
}

double joinFor(double partSize, const Tolerances& tolerances) {
  if (isRaised(tolerances)) return tolerances.join;
  const double least =
      partSize > speckSize * tolerances.size ? 3 * tolerances.rounding : tolerances.resolution();
  return std::min(tolerances.join, std::max(widestFault * partSize, least));
}

bool isSmallPart(const Loop& loop, double size, const Tolerances& tolerances) {
  const double thinnest =
      std::max({joinFor(lineShare * size, tolerances), clearRatio * tolerances.resolution(),
                clearRatio * loop.widestGap});
  return size > speckSize * tolerances.size && !isSliver(loop.points, thinnest) &&
         !selfContact(loop.points, tolerances.resolution());
}

void keepNarrowEnds(Loop& loop, const Tolerances& tolerances) {
  const std::vector<Point>& points = loop.points;
  for (int i = 0; i < sizeOf(points); ++i) {
    const double width = sideOf(points, i).length();
    if (width > std::min(tolerances.join, loop.finest)) continue;
    const Segment out = sideOf(points, i - 1);
    const Segment back = sideOf(points, i + 1);
    const double length = std::min(out.length(), back.length());
    if (width < length && width > joinFor(length, tolerances) &&
        std::abs(turnBetween(out.to - out.from, back.from - back.to)) < parallelFaces)
      loop.finest = width / 2;
  }
}

}  // namespace rarefied::regions
