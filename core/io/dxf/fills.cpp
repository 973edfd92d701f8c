#include "rarefied/io/dxf/fills.h"

#include <algorithm>
#include <array>
#include <utility>

#include "rarefied/geometry/segment_tree.h"

namespace rarefied::io {
namespace {

/// Of a side's length. Two samplings of one curve lie a tenth of this apart; a fill that was
/// flattened to coarse chords may be this far from its outline.
constexpr double tracedWithin = 0.05;
/// More shapes than this are left as they are, to be merged cluster by cluster with all the others.
constexpr std::size_t mostMergedLoops = 100;

Path lineBetween(Vec3 from, Vec3 to) {
  Path line(from);
  line.lineTo(to);
  return line;
}

/// Loops that wind round each point as often as the faces do, without the edges inside a mesh.
Loops loopsRound(const std::vector<FaceCorners>& faces) {
  using Corner = std::pair<double, double>;
  std::multiset<std::pair<Corner, Corner>> edges;
  for (const FaceCorners& face : faces) {
    std::vector<Point> corners = flat(Stroke{face, {}}).points;
    if (signedArea(corners) < 0) std::reverse(corners.begin(), corners.end());
    for (int i = 0; i < sizeOf(corners); ++i) {
      const auto [p, q] = sideOf(corners, i);
      const Corner from{p.real(), p.imag()};
      const Corner to{q.real(), q.imag()};
      if (const auto opposite = edges.find({to, from}); opposite != edges.end()) {
        edges.erase(opposite);
      } else if (from != to) {
        edges.emplace(from, to);
      }
    }
  }
  // As many edges leave each corner as arrive there, so every walk comes back to its start.
  Loops loops;
  while (!edges.empty()) {
    const Corner start = edges.begin()->first;
    std::vector<Point>& points = loops.emplace_back().points;
    points.emplace_back(start.first, start.second);
    Corner at = start;
    do {
      at = edges.extract(edges.lower_bound({at, {-HUGE_VAL, 0}})).value().second;
      points.emplace_back(at.first, at.second);
    } while (at != start);
  }
  return loops;
}

/// Faces at one height may overlap in any way.
std::vector<Path> edgesOfUnion(const std::vector<FaceCorners>& faces, double height) {
  const auto lifted = [&](Point p) { return Vec3{p.real(), p.imag(), height}; };
  const Loops loops = loopsRound(faces);
  std::vector<Path> edges;
  if (loops.size() <= mostMergedLoops) {
    for (const auto& [from, to] : sidesOf(unionOf({{loops}})))
      edges.push_back(lineBetween(lifted(from), lifted(to)));
    return edges;
  }
  for (const Polyline& loop : loops) {
    Path& path = edges.emplace_back(lifted(loop.points[0]));
    for (const Point p : loop.points) path.lineTo(lifted(p));
  }
  return edges;
}

/// Faces in space are taken for a mesh, whose inner edges each belong to two of them.
std::vector<Path> freeEdges(const std::vector<FaceCorners>& faces) {
  using Corner = std::array<double, 3>;
  std::set<std::pair<Corner, Corner>> free;
  for (const FaceCorners& face : faces) {
    for (std::size_t i = 0; i < face.size(); ++i) {
      const Vec3 p = face[i];
      const Vec3 q = face[(i + 1) % face.size()];
      const Corner a{p.x, p.y, p.z};
      const Corner b{q.x, q.y, q.z};
      const auto [edge, isNew] = free.emplace(std::min(a, b), std::max(a, b));
      if (!isNew) free.erase(edge);
    }
  }
  std::vector<Path> edges;
  edges.reserve(free.size());
  for (const auto& [a, b] : free)
    edges.push_back(lineBetween({a[0], a[1], a[2]}, {b[0], b[1], b[2]}));
  return edges;
}

}  // namespace

std::vector<Path> edgesRound(const std::vector<FaceCorners>& faces) {
  Box3 box;
  for (const FaceCorners& face : faces) {
    for (const Vec3 corner : face) {
      checkCoordinates(corner);
      box.add(corner);
    }
  }
  return box.extent().z == 0 ? edgesOfUnion(faces, box.low.z) : freeEdges(faces);
}

std::set<int> untracedFills(const std::map<int, Loops>& fills,
                            const std::vector<DrawnLine>& outlines) {
  Loops lines;
  for (const DrawnLine& outline : outlines) lines.push_back({outline.points, {}, 0});
  const SegmentTree tree(sidesOf(lines));
  std::set<int> layers;
  for (const auto& [layer, edges] : fills) {
    double balance = 0;  // the untraced length less the traced
    for (const Segment& side : sidesOf(edges)) {
      const auto isNear = [&](double t) {
        return tree.nearest(side.at(t), tracedWithin * side.length()) >= 0;
      };
      balance += isNear(0.2) && isNear(0.5) && isNear(0.8) ? -side.length() : side.length();
    }
    if (balance > 0) layers.insert(layer);
  }
  return layers;
}

}  // namespace rarefied::io
