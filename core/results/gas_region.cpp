#include "rarefied/results/gas_region.h"

#include "rarefied/geometry/search/nearest_wall.h"

#include <limits>

namespace rarefied::results {
namespace {

/// Radians along one chord. The curve then strays from it by far less than this share of its
/// length.
constexpr double fineChordTurn = 0.01;
/// In reference lengths: what single precision, which most of ParaView's sources use, may leave
/// between a wall and a point that was meant to be on it.
constexpr double onWall = 1e-6;
/// From a chord, Newton's method reaches rounding in this many steps.
constexpr int newtonSteps = 4;

/// The unit vector that halves the gas's angle where a piece starts.
Point bisectorBefore(const Wall& wall, int piece) {
  return wall.pieces[piece].curve->normal(0) * std::polar(1.0, -kinkBefore(wall, piece) / 2);
}

}  // namespace

GasRegion::GasRegion(const Problem& problem)
    : walls_(problem.walls),
      outerRadius_(problem.enclosed() ? std::numeric_limits<double>::infinity()
                                      : problem.outerRadius),
      chords_(flatten(walls_, fineChordTurn)),
      tree_(detail::linesOf(chords_)) {}

WallPoint GasRegion::footNear(int chord, Point point) const {
  const Chord& c = chords_[chord];
  const Curve& curve = *walls_[c.wall].pieces[c.piece].curve;
  double t = c.from + c.line.nearest(point) * (c.to - c.from);
  for (int step = 0; step < newtonSteps; ++step) {
    t += dot(point - curve.at(t), curve.derivative(t)) / std::norm(curve.derivative(t));
    t = std::clamp(t, c.from, c.to);
  }
  return {c.wall, c.piece, t};
}

std::optional<Point> GasRegion::placeFor(Point point) const {
  if (!(std::abs(point) < outerRadius_ * (1 + onWall))) return std::nullopt;
  const auto byChords = [&] {
    return tree_.surrounds(point) == walls_.back().enclosure ? std::optional(point) : std::nullopt;
  };
  const int chord = tree_.nearest(point);
  if (chord < 0 || tree_[chord].distance(point) > fineChordTurn * tree_[chord].length() + onWall)
    return byChords();

  const auto [w, piece, t] = footNear(chord, point);
  const Wall& wall = walls_[w];
  const Curve& curve = *wall.pieces[piece].curve;
  if (!isSeamless(wall)) {
    const int after = t < 0.5 ? piece : wrapped(piece + 1, sizeOf(wall.pieces));
    const Point joint = wall.pieces[after].curve->at(0);
    if (std::abs(point - joint) < onWall) return joint + onWall * bisectorBefore(wall, after);
    if (t == 0 || t == 1) return byChords();
  }
  const double height = dot(point - curve.at(t), curve.normal(t));
  if (height < -onWall) return std::nullopt;
  return point - std::min(height, 0.0) * curve.normal(t);
}

}  // namespace rarefied::results
