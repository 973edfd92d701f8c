#include "rarefied/geometry/search/wall_distance.h"

#include <algorithm>
#include <limits>

namespace rarefied::detail {
namespace {

/// The steepest that a span leans from its chord.
constexpr double spanSlope = 0.1;
/// A circle that meets the wall shrinks to this share, so that the search for it ends.
constexpr double justInside = 0.99;

void addSpans(const Curve& curve, double from, double to, int depth, std::vector<double>& ends) {
  constexpr int samples = 8;
  const Point chord = curve.at(to) - curve.at(from);
  // The first halvings of anything curved are unconditional, lest the samples miss a bump.
  const double slope = depth < 3 ? 1e-5 : spanSlope;
  bool straight = true;
  for (int i = 0; i <= samples && straight; ++i) {
    const Point tangent = curve.derivative(from + (to - from) * i / samples);
    straight = std::abs(cross(chord, tangent)) < slope * dot(chord, tangent);
  }
  // Rounding bends any chord that is short enough.
  if (straight || depth >= 24 || !(std::abs(curve.derivative(from)) * (to - from) > 1e-11)) {
    ends.push_back(to);
    return;
  }
  addSpans(curve, from, (from + to) / 2, depth + 1, ends);
  addSpans(curve, (from + to) / 2, to, depth + 1, ends);
}

}  // namespace

std::vector<double> straightSpans(const Curve& curve) {
  std::vector<double> ends{0};
  addSpans(curve, 0, 1, 0, ends);
  return ends;
}

WallDistance::WallDistance(const Wall& wall) {
  for (const Piece& piece : wall.pieces) {
    const std::vector<double> ends = straightSpans(*piece.curve);
    for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
      spans_.push_back({piece.curve.get(), ends[i], ends[i + 1]});
    }
  }
  capsules_.resize(4 * spans_.size());
  build(1, 0, spans_.size());
}

void WallDistance::build(std::size_t node, std::size_t begin, std::size_t end) {
  const Span& first = spans_[begin];
  const Span& last = spans_[end - 1];
  Capsule capsule{{first.curve->at(first.from), last.curve->at(last.to)}};
  if (end - begin == 1) {
    for (const double u : {0.25, 0.5, 0.75}) {
      const Point z = first.curve->at(first.from + u * (first.to - first.from));
      capsule.radius = std::max(capsule.radius, 1.5 * capsule.axis.distance(z));
    }
  } else {
    const std::size_t middle = (begin + end) / 2;
    build(2 * node, begin, middle);
    build(2 * node + 1, middle, end);
    const Capsule& left = capsules_[2 * node];
    capsule.radius =
        capsule.axis.distance(left.axis.to) + std::max(left.radius, capsules_[2 * node + 1].radius);
  }
  capsules_[node] = capsule;
}

void WallDistance::search(std::size_t node, std::size_t begin, std::size_t end, Point z,
                          Closest& best) const {
  if (end - begin == 1) {
    const Span& span = spans_[begin];
    double t = span.from + (span.to - span.from) * capsules_[node].axis.nearest(z);
    for (int step = 0; step < 5; ++step) {
      const Point at = span.curve->at(t);
      const Point d = span.curve->derivative(t);
      if (magnitude(z - at) < best.distance) best = {at, magnitude(z - at), d};
      // Newton's step, damped where z is near the centre of curvature.
      const double stiffness =
          std::max(std::norm(d) - dot(z - at, span.curve->secondDerivative(t)), 0.1 * std::norm(d));
      const double next = std::clamp(t + dot(z - at, d) / stiffness, span.from, span.to);
      if (std::abs(next - t) * magnitude(d) < 1e-6 * best.distance) break;
      t = next;
    }
    return;
  }
  const auto gap = [&](std::size_t child) {
    const Capsule& capsule = capsules_[child];
    return capsule.axis.distance(z) - capsule.radius;
  };
  const std::size_t middle = (begin + end) / 2;
  const double left = gap(2 * node);
  const double right = gap(2 * node + 1);
  if (left <= right && left < best.distance) search(2 * node, begin, middle, z, best);
  if (right < best.distance) search(2 * node + 1, middle, end, z, best);
  if (left > right && left < best.distance) search(2 * node, begin, middle, z, best);
}

double WallDistance::firstExit(std::size_t node, std::size_t begin, std::size_t end,
                               const Segment& path, double best) const {
  const Capsule& capsule = capsules_[node];
  const double reach = capsule.radius + spanSlope * (capsule.axis.length() + 2 * capsule.radius);
  if (!contact(path, capsule.axis, reach)) return best;
  if (end - begin > 1) {
    const std::size_t middle = (begin + end) / 2;
    return firstExit(2 * node + 1, middle, end, path,
                     firstExit(2 * node, begin, middle, path, best));
  }
  // The solid is on a wall's left, so a wall that leads out of it passes from right to left.
  const Point along = path.to - path.from;
  const auto isLeft = [&](Point z) { return cross(along, z - path.from) > 0; };
  if (isLeft(capsule.axis.from) || !isLeft(capsule.axis.to)) return best;
  auto [curve, low, high] = spans_[begin];
  for (int halving = 0; halving < std::numeric_limits<double>::digits; ++halving) {
    const double middle = (low + high) / 2;
    (isLeft(curve->at(middle)) ? high : low) = middle;
  }
  const double fraction = dot(curve->at(low) - path.from, along) / std::norm(along);
  return fraction > 0 ? std::min(best, fraction) : best;
}

double WallDistance::depth(Point z) const {
  Closest best{z, std::numeric_limits<double>::infinity()};
  search(1, 0, spans_.size(), z, best);
  return std::copysign(best.distance, cross(best.tangent, z - best.at));
}

double WallDistance::inscribedRadius(Point foot, Point inward, double limit) const {
  // Shrink the circle to just inside the point of the wall that is nearest its centre. The test
  // allows only for rounding: a wide circle goes through a thin plate by a tiny part of its radius.
  double radius = limit;
  for (int step = 0; step < 200; ++step) {
    const Point center = foot + radius * inward;
    const double clear = radius - 1e-14 * (radius + magnitude(foot));
    Closest best{center, clear};
    search(1, 0, spans_.size(), center, best);
    if (best.distance >= clear) {
      // Seen from afar, a span with a ripple has several nearest points, and the search may settle
      // on one that misses a thin tail. The circle's diameter shows whether it has.
      const double exit = firstExit(1, 0, spans_.size(), {foot, 2.0 * center - foot}, 1);
      if (exit > justInside) break;
      radius *= justInside * exit;
      continue;
    }
    const double through = std::norm(best.at - foot) / (2 * dot(best.at - foot, inward));
    if (magnitude(best.at - foot) < 1e-12 * (radius + magnitude(foot))) break;
    radius = justInside * std::clamp(through, 1e-3 * radius, radius);
  }
  return radius;
}

std::vector<Point> WallDistance::vertices() const {
  std::vector<Point> points;
  points.reserve(spans_.size());
  for (const Span& span : spans_) points.push_back(span.curve->at(span.from));
  return points;
}

}  // namespace rarefied::detail
