#include "rarefied/mfs/walls/domain.h"

#include <algorithm>
#include <map>

#include "rarefied/geometry/geometry.h"

namespace rarefied::mfs {
namespace {

/// A circle keeps single poles if nothing near it shortens its local scale below this part of its
/// radius. Its own curvature gives one half.
constexpr double ringScale = 0.49;
/// The least length against which a wall with a narrow opening is judged, over its radius.
constexpr double leastErrorScale = 0.01;

/// Integrals along a wall, by the midpoint rule.
struct Moments {
  double length = 0;
  Point first;

  void add(const Curve& curve) {
    constexpr int steps = 32;
    for (int i = 0; i < steps; ++i) {
      const double t = (i + 0.5) / steps;
      const Point step = curve.derivative(t) / double{steps};
      length += std::abs(step);
      first += curve.at(t) * std::abs(step);
    }
  }
};

Joint jointBetween(const Curve& before, const Curve& after) {
  const double turn = std::arg(after.tangent(0) / before.tangent(1));
  return {after.at(0), pi + turn, -before.normal(1) * std::polar(1.0, turn / 2)};
}

bool smoothSeam(const Problem& problem, const RimEdge& edge) {
  const Curve& curve = *edge.curve;
  const WallState first = GasDomain::stateAt(problem, edge, 0, edge.start.at);
  const WallState last = GasDomain::stateAt(problem, edge, 1, edge.start.at);
  const auto same = [&](auto WallState::*value) {
    const WallState middle = GasDomain::stateAt(problem, edge, 0.4, curve.at(0.4));
    return std::abs(first.*value - last.*value) <=
           1e-9 * (std::abs(first.*value) + std::abs(middle.*value));
  };
  return std::abs(edge.start.gasAngle - pi) < 1e-8 &&
         std::abs(curve.curvature(0) - curve.curvature(1)) * edge.length < 1e-5 &&
         same(&WallState::velocity) && same(&WallState::temperature) &&
         same(&WallState::accommodation) && same(&WallState::pressure);
}

void deepenCore(Rim& rim, const RimEdge& edge) {
  const int samples = 1 + 2 * static_cast<int>(4 * edge.length / rim.radius);
  for (int i = 0; i < samples; ++i) {
    const double t = (i + 0.5) / samples;
    const Point foot = edge.curve->at(t);
    const Point inward = -edge.curve->normal(t);
    const double radius = rim.distance.inscribedRadius(foot, inward, rim.radius);
    if (radius > 1.001 * rim.core.depth) rim.core = {foot + radius * inward, radius};
  }
}

}  // namespace

GasDomain::GasDomain(const Problem& problem, const Tuning& tuning,
                     const std::function<void()>& pause)
    : tuning_(tuning), gas_(problem.gas), walls_(problem.walls), outerRadius_(problem.outerRadius) {
  if (!problem.enclosed()) {
    walls_.push_back({{{std::make_shared<Arc>(Point{}, Point{outerRadius_, 0}, -2 * pi)}}, true});
  }
  const Protrusions protrusions(walls_);
  double gasArea = 0;
  double perimeter = 0;
  for (const Wall& wall : walls_) {
    const int count = static_cast<int>(wall.pieces.size());
    const int first = static_cast<int>(edges_.size());
    Moments moments;
    for (int i = 0; i < count; ++i) {
      const Curve& curve = *wall.pieces[i].curve;
      const int previous = (i + count - 1) % count;
      const double before = moments.length;
      moments.add(curve);
      edges_.push_back({&curve, static_cast<int>(rims_.size()), i, moments.length - before,
                        jointBetween(*wall.pieces[previous].curve, curve),
                        jointBetween(curve, *wall.pieces[(i + 1) % count].curve), first + previous,
                        first + (i + 1) % count});
    }
    if (count == 1 && smoothSeam(problem, edges_.back())) {
      edges_.back().start.singular = edges_.back().end.singular = false;
    }
    Rim rim{WallDistance(wall), 0, wall.enclosure};
    rim.pieces = count;
    for (const Point z : rim.distance.vertices()) {
      rim.radius = std::max(rim.radius, std::abs(z - moments.first / moments.length));
    }
    for (int i = first; i < first + count; ++i) {
      if (pause) pause();
      // Beyond its own length, the scale on a piece with ends is set by those.
      profiles_.emplace_back(*edges_[i].curve, protrusions, std::min(rim.radius, edges_[i].length));
    }
    const auto* circle =
        edges_.back().start.singular ? nullptr : dynamic_cast<const Arc*>(edges_.back().curve);
    rim.ring = circle != nullptr && profiles_.back().least(0, 1) > ringScale * circle->radius();
    if (circle != nullptr) {
      rim.core = {circle->center(), circle->radius()};
    } else if (!wall.enclosure) {
      for (int i = first; i < first + count; ++i) deepenCore(rim, edges_[i]);
    }
    rims_.push_back(std::move(rim));
    gasArea -= signedArea(wall);
    perimeter += moments.length;
  }
  // In a long channel the flow varies over the width, not over the length.
  hydraulicDiameter_ = 4 * gasArea / perimeter;
  std::vector<double> errorScales;
  for (const Rim& rim : rims_) errorScales.push_back(std::min(rim.radius, hydraulicDiameter_));
  // What leaks through a wall must be small against what a narrow opening lets through.
  for (RimEdge& edge : edges_) {
    edge.open = edge.rim < static_cast<int>(problem.walls.size()) &&
                stateAt(problem, edge, 0.5, edge.curve->at(0.5)).type != BoundaryType::Wall;
    edge.mirror = stateAt(problem, edge, 0.5, edge.curve->at(0.5)).type == BoundaryType::Symmetry;
    if (edge.mirror || !edge.open) continue;
    hasOpenings_ = true;
    double& scale = errorScales[edge.rim];
    scale = std::clamp(edge.length / 2, std::min(scale, leastErrorScale * rims_[edge.rim].radius),
                       scale);
  }
  for (RimEdge& edge : edges_) {
    edge.group = edge.rim;
    edge.errorScale = errorScales[edge.rim];
  }
  groups_ = static_cast<int>(rims_.size());
}

GasDomain::GasDomain(const Problem& problem, const GasDomain& whole,
                     const std::vector<Inheritance>& inherited)
    : GasDomain(problem, whole.tuning_) {
  isSubdomain_ = true;
  std::map<int, int> groupOfWall;
  int interfaces = 0;
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    RimEdge& edge = edges_[i];
    if (inherited[i].interface) edge.interface = interfaces++;
    const int wall = inherited[i].interface ? -interfaces : inherited[i].wall;
    edge.group = groupOfWall.try_emplace(wall, groupOfWall.size()).first->second;
    edge.errorScale = std::min(edge.errorScale, inherited[i].errorScale);
    if (inherited[i].startScale == 0) continue;
    edge.start.singular = false;
    edge.start.scale = inherited[i].startScale;
    edges_[edge.previous].end = edge.start;
  }
  groups_ = static_cast<int>(groupOfWall.size());
}

WallState GasDomain::stateAt(const Problem& problem, const RimEdge& edge, double t,
                             Point position) {
  if (edge.rim == static_cast<int>(problem.walls.size())) {
    return problem.stateOnCircle();
  }
  return problem.stateAt({edge.rim, edge.piece, t}, position);
}

bool GasDomain::bounds(const Problem& problem) const {
  if (problem.walls.size() + (problem.enclosed() ? 0 : 1) != walls_.size()) return false;
  if (!problem.enclosed() && problem.outerRadius != outerRadius_) return false;
  const auto sameCurve = [](const Piece& a, const Piece& b) { return a.curve == b.curve; };
  return std::equal(problem.walls.begin(), problem.walls.end(), walls_.begin(),
                    [&](const Wall& a, const Wall& b) {
                      return std::equal(a.pieces.begin(), a.pieces.end(), b.pieces.begin(),
                                        b.pieces.end(), sameCurve);
                    });
}

}  // namespace rarefied::mfs
