#include "rarefied/paper/nodes.h"

#include <algorithm>

namespace rarefied::paper {
namespace {

/// The arc length of a curve at even steps of its parameter.
class Ruler {
public:
  explicit Ruler(const Curve& curve) {
    for (int i = 0; i < steps; ++i) {
      marks_.push_back(marks_.back() + std::abs(curve.derivative((i + 0.5) / steps)) / steps);
    }
  }

  double length() const { return marks_.back(); }
  double parameterAt(double fraction) const {
    const double wanted = fraction * length();
    const auto after = std::upper_bound(marks_.begin() + 1, marks_.end() - 1, wanted);
    return (static_cast<double>(after - marks_.begin()) -
            (*after - wanted) / (*after - after[-1])) /
           steps;
  }

private:
  static constexpr int steps = 256;
  std::vector<double> marks_{0};
};

CircleNode nodeAt(const Problem& problem, std::size_t piece, double t) {
  const Curve& curve = *problem.walls[0].pieces[piece].curve;
  const Point at = curve.at(t);
  return {at, curve.normal(t), problem.stateAt({0, static_cast<int>(piece), t}, at)};
}

}  // namespace

std::vector<CircleNode> bodyNodes(const Problem& problem, int count, double fraction) {
  const std::vector<Piece>& pieces = problem.walls[0].pieces;
  double perimeter = 0;
  for (const Piece& piece : pieces) perimeter += Ruler(*piece.curve).length();
  std::vector<CircleNode> nodes;
  double covered = 0;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
    const Ruler ruler(*pieces[piece].curve);
    covered += ruler.length();
    const auto here =
        static_cast<int>(std::lround(count * covered / perimeter)) - static_cast<int>(nodes.size());
    for (int i = 0; i < here; ++i) {
      nodes.push_back(nodeAt(problem, piece, ruler.parameterAt((i + fraction) / here)));
    }
  }
  return nodes;
}

std::vector<CircleNode> outerNodes(const Problem& problem, int count, double fraction) {
  std::vector<CircleNode> nodes;
  for (int i = 0; i < count; ++i) {
    const Point radial = std::polar(1.0, 2 * pi * (i + fraction - midway) / count);
    nodes.push_back({problem.outerRadius * radial,
                     -radial,
                     {BoundaryType::VelocityOpening, problem.freeStream}});
  }
  return nodes;
}

std::vector<CircleNode> bodyOutline(const Problem& problem) {
  const std::size_t pieces = problem.walls[0].pieces.size();
  const int steps = std::max(4, static_cast<int>(2048 / pieces));
  std::vector<CircleNode> nodes;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    for (int i = 0; i <= steps; ++i) nodes.push_back(nodeAt(problem, piece, 1.0 * i / steps));
  }
  return nodes;
}

bool encloses(const std::vector<CircleNode>& polygon, Point z) {
  bool inside = false;
  Point from = polygon.back().at - z;
  for (const CircleNode& node : polygon) {
    const Point to = node.at - z;
    if (dot(from, to) <= 1e-18 && std::abs(cross(from, to)) <= 1e-9 * std::abs(to - from)) {
      return false;
    }
    if ((from.imag() > 0) != (to.imag() > 0) && (cross(from, to) > 0) == (to.imag() > 0)) {
      inside = !inside;
    }
    from = to;
  }
  return inside;
}

}  // namespace rarefied::paper
