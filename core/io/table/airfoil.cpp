#include "rarefied/io/table/airfoil.h"

#include <algorithm>
#include <cmath>

namespace rarefied::io {
namespace {

struct Vertex {
  double station;  ///< 0 at the nose, 1 at the trailing edge
  double turn;
  bool leftward;

  bool isTrailingEdge() const { return station > 0.97 && turn > 35 * oneDegree; }
  bool isOnNose() const { return station < 0.1; }
};

/// Of a loop with no repeated point.
std::vector<Vertex> verticesOf(const std::vector<Vec3>& loop) {
  const Box3 box = boxOf(loop);
  const std::size_t n = loop.size();
  std::vector<Vertex> vertices;
  for (std::size_t i = 0; i < n; ++i) {
    const Vec3 in = loop[i] - loop[(i + n - 1) % n];
    const Vec3 out = loop[(i + 1) % n] - loop[i];
    vertices.push_back(
        {(loop[i].x - box.low.x) / box.extent().x, angleBetween(in, out), cross(in, out).z > 0});
  }
  return vertices;
}

/// A turn that its neighbours do not share, as at the ridge of a wedge or the lip of a cove.
bool isKink(double before, double turn, double after) {
  return (turn > 3 * oneDegree && turn > 10 * std::max(before, after)) ||
         (turn > 10 * oneDegree && turn > 30 * std::min(before, after)) || turn > 150 * oneDegree;
}

bool encloses(const std::vector<Vec3>& closed, Vec3 p) {
  bool inside = false;
  for (std::size_t i = 1; i < closed.size(); ++i) {
    const Vec3 a = closed[i - 1];
    const Vec3 b = closed[i];
    if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a).z > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside;
}

}  // namespace

bool joinSurfaces(std::vector<Vec3>& points) {
  if (points.size() < 6) return false;
  const double chord = boxOf(points).extent().x;
  const double direction = points.back().x > points.front().x ? 1 : -1;
  // A cambered nose may reach a little ahead of the first point.
  std::size_t second = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (direction * (points[i].x - points[i - 1].x) >= -0.01 * chord) continue;
    if (second != 0) return false;
    second = i;
  }
  if (second < 3 || points.size() - second < 3 ||
      length(points[second] - points[0]) > 0.1 * chord ||
      std::abs(points[second - 1].x - points.back().x) > 0.1 * chord ||
      std::abs(points.back().x - points[0].x) < 0.8 * chord) {
    return false;
  }
  const auto middle = points.begin() + static_cast<std::ptrdiff_t>(second);
  direction > 0 ? std::reverse(points.begin(), middle) : std::reverse(middle, points.end());
  return true;
}

bool isAirfoil(const std::vector<Vec3>& points) {
  std::vector<Vec3> loop = points;
  loop.erase(std::unique(loop.begin(), loop.end()), loop.end());
  if (loop.size() > 1 && loop.front() == loop.back()) loop.pop_back();
  const Vec3 extent = boxOf(loop).extent();
  if (loop.size() < 12 || !(extent.y < 0.7 * extent.x)) return false;
  double tailTurn = 0;
  double noseTurn = 0;
  std::size_t tailCorners = 0;
  std::size_t sharp = 0;
  std::size_t zigzags = 0;
  const std::vector<Vertex> vertices = verticesOf(loop);
  const Vertex* previous = &vertices.back();
  for (const Vertex& vertex : vertices) {
    const bool reverses = vertex.leftward != previous->leftward &&
                          std::min(vertex.turn, previous->turn) > 5 * oneDegree;
    if (reverses && !vertex.isTrailingEdge() && !previous->isTrailingEdge()) ++zigzags;
    previous = &vertex;
    if (vertex.isTrailingEdge()) {
      tailTurn += vertex.turn;
      ++tailCorners;
    } else if (vertex.isOnNose()) {
      noseTurn = std::max(noseTurn, vertex.turn);
    } else if (vertex.turn > 20 * oneDegree) {
      ++sharp;
    }
  }
  return tailCorners <= 3 && tailTurn > 110 * oneDegree && noseTurn < 0.9 * tailTurn &&
         sharp <= loop.size() / 16 && zigzags <= loop.size() / 24;
}

std::vector<PointKind> airfoilKinds(const std::vector<Vec3>& closed) {
  const std::vector<Vertex> vertices = verticesOf({closed.begin(), closed.end() - 1});
  const std::size_t n = vertices.size();
  std::vector<PointKind> kinds;
  for (std::size_t i = 0; i <= n; ++i) {
    const Vertex& vertex = vertices[i % n];
    const bool doubtful =
        (vertex.turn > 20 * oneDegree && !vertex.isOnNose()) ||
        isKink(vertices[(i + n - 1) % n].turn, vertex.turn, vertices[(i + 1) % n].turn);
    kinds.push_back(vertex.isTrailingEdge() ? PointKind::Corner
                    : doubtful              ? PointKind::Unknown
                                            : PointKind::Smooth);
  }
  return kinds;
}

bool areAlternatives(const std::vector<Vec3>& a, const std::vector<Vec3>& b) {
  const Box3 first = boxOf(a);
  const Box3 second = boxOf(b);
  const double shared = std::min(first.high.x, second.high.x) - std::max(first.low.x, second.low.x);
  if (shared < 0.7 * std::max(first.extent().x, second.extent().x)) return false;
  // Points midway between b's two surfaces.
  const std::size_t last = b.size() - 1;
  for (std::size_t i = 2; i < 8; ++i) {
    if (encloses(a, 0.5 * (b[last * i / 18] + b[last - last * i / 18]))) return true;
  }
  return false;
}

}  // namespace rarefied::io
