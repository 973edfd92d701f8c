#include "rarefied/geometry/search/nearest_wall.h"

#include <utility>

namespace rarefied::detail {
namespace {

/// Radians that a curve turns along a chord.
constexpr double chordTurn = 0.2;

}  // namespace

std::vector<Segment> linesOf(const std::vector<Chord>& chords) {
  std::vector<Segment> lines;
  lines.reserve(chords.size());
  for (const Chord& chord : chords) lines.push_back(chord.line);
  return lines;
}

double project(const Curve& curve, Point z, double t, double low, double high) {
  constexpr int steps = 4;
  for (int step = 0; step < steps; ++step) {
    const Point away = z - curve.at(t);
    const Point d = curve.derivative(t);
    // The step is damped where z is near the centre of curvature.
    const double stiffness =
        std::max(std::norm(d) - dot(away, curve.secondDerivative(t)), 0.1 * std::norm(d));
    const double before = std::exchange(t, std::clamp(t + dot(away, d) / stiffness, low, high));
    if (std::abs(t - before) < 1e-12) break;
  }
  return t;
}

NearestWall::NearestWall(const Walls& walls) : NearestWall(walls, flatten(walls, chordTurn)) {}

NearestWall::NearestWall(Walls walls, std::vector<Chord> chords)
    : walls_(std::move(walls)), chords_(std::move(chords)), tree_(linesOf(chords_)) {
  for (const Chord& chord : chords_) {
    const Curve& curve = *walls_[chord.wall].pieces[chord.piece].curve;
    double sag = 0;
    for (const double u : {0.25, 0.5, 0.75}) {
      sag = std::max(sag, chord.line.distance(curve.at(chord.from + u * (chord.to - chord.from))));
    }
    largestSag_ = std::max(largestSag_, sags_.emplace_back(1.5 * sag));
  }
}

NearestWall::Foot NearestWall::footOn(int index, Point z) const {
  const Chord& chord = chords_[index];
  const Curve& curve = *walls_[chord.wall].pieces[chord.piece].curve;
  const double guess = chord.from + (chord.to - chord.from) * chord.line.nearest(z);
  const double t = project(curve, z, guess, chord.from, chord.to);
  return {{chord.wall, chord.piece, t}, magnitude(z - curve.at(t))};
}

NearestWall::Foot NearestWall::foot(Point z) const {
  const int nearest = std::max(tree_.nearest(z), 0);
  Foot best = footOn(nearest, z);
  if (largestSag_ == 0) return best;
  tree_.nearest(z, best.distance + largestSag_, [&](int other) {
    if (other != nearest && tree_[other].distance(z) - sags_[other] < best.distance) {
      if (const Foot found = footOn(other, z); found.distance < best.distance) best = found;
    }
    return false;
  });
  return best;
}

}  // namespace rarefied::detail
