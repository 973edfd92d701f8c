#include "rarefied/mfs/walls/scale_profile.h"

#include <algorithm>
#include <limits>

#include "rarefied/geometry/spline.h"

namespace rarefied::mfs {
namespace {

/// A joint that turns by fewer radians than this casts no image worth resolving.
constexpr double leastCornerTurn = 0.3;
/// The local scale over the depth of the nearest image.
constexpr double imageReach = 1.2;
/// The longest step between samples, in local scales; a longer one could step over a dip.
constexpr double longestStep = 0.4;
/// The fastest that the scale may grow with distance along the wall.
constexpr double steepestRise = 1.5;
/// The first search for an image covers about this many protrusions, if they are spread evenly.
constexpr double manyProtrusions = 30;
/// A ripple's length is that over which the change of curvature alone turns a wall by so many
/// radians. The change is measured over `rippleStep` of the curve's parameter.
constexpr double rippleTurn = 0.5, rippleStep = 1e-6;

/// A spline through uneven points may have ripples that are too low to bend it sharply, as at the
/// hinge of a flap. The flow still varies over their length.
double rippleLength(const Curve& curve, double t) {
  const double from = std::max(0.0, t - rippleStep);
  const double to = std::min(1.0, t + rippleStep);
  const double slope = std::abs(curve.curvature(to) - curve.curvature(from)) /
                       magnitude(curve.at(to) - curve.at(from));
  return std::sqrt(rippleTurn / slope);
}

}  // namespace

Protrusions::Protrusions(const Walls& walls) : index_(gather(walls)) {}

std::vector<Point> Protrusions::gather(const Walls& walls) {
  for (const Wall& wall : walls) {
    Point before = wall.pieces.back().curve->tangent(1);
    for (const Piece& piece : wall.pieces) {
      const Curve& curve = *piece.curve;
      if (std::arg(curve.tangent(0) / before) > leastCornerTurn)
        list_.push_back({curve.at(0), {}, 0});
      before = curve.tangent(1);
      for (const double t : straightSpans(curve)) {
        const double curvature = curve.curvature(t);
        if (curvature > 0) list_.push_back({curve.at(t), curve.normal(t), 1 / curvature});
      }
    }
  }
  std::vector<Point> points;
  points.reserve(list_.size());
  for (const Protrusion& protrusion : list_) points.push_back(protrusion.at);
  return points;
}

double Protrusions::imageDepth(Point at, Point normal, double limit) const {
  // Among many protrusions, a near one spares the search of all the rest.
  double reach =
      limit / std::max(1.0, std::sqrt(static_cast<double>(list_.size()) / manyProtrusions));
  for (bool done = false; !done; reach = std::min(limit, 3 * reach)) {
    for (const std::size_t i : index_.within(at, reach)) {
      const Protrusion& other = list_[i];
      const Point across = other.at - at;
      const double gap = std::sqrt(std::norm(across));
      if (dot(across, normal) <= 1e-3 * gap + 1e-12 || dot(across, other.normal) > 0) continue;
      // The images of a circle gather at the length of the tangent to it.
      limit = std::min(limit, std::sqrt(gap * (gap + 2 * other.radius)));
    }
    done = !(limit > reach);
  }
  return limit;
}

ScaleProfile::ScaleProfile(const Curve& curve, const Protrusions& protrusions, double limit) {
  const auto* spline = dynamic_cast<const Spline*>(&curve);
  const auto scaleHere = [&](double t) {
    // The flow continues into a rounded nose only as far as its focus, at half its radius.
    const double curvature = curve.curvature(t);
    double bend = 1 / std::max({2 * curvature, -curvature, 1 / limit});
    if (spline != nullptr) bend = std::min(bend, rippleLength(*spline, t));
    return imageReach * protrusions.imageDepth(curve.at(t), curve.normal(t), bend / imageReach);
  };
  std::vector<double> pending = straightSpans(curve);
  if (spline != nullptr) {
    for (const double t : spline->knots()) {
      if (t > 0 && t < 1 && rippleLength(*spline, t) < limit) pending.push_back(t);
    }
    std::sort(pending.begin(), pending.end());
    pending.erase(std::unique(pending.begin(), pending.end()), pending.end());
  }
  std::reverse(pending.begin(), pending.end());
  std::vector<double> rises;
  while (!pending.empty()) {
    const double t = pending.back();
    const double scale = scaleHere(t);
    const double step = scales_.empty() ? 0 : std::abs(curve.at(t) - curve.at(parameters_.back()));
    if (step > 1e-9 && step > longestStep * std::min(scale, scales_.back())) {
      pending.push_back((parameters_.back() + t) / 2);
      continue;
    }
    pending.pop_back();
    parameters_.push_back(t);
    scales_.push_back(scale);
    rises.push_back(steepestRise * step);
  }
  for (std::size_t i = 1; i < scales_.size(); ++i) {
    scales_[i] = std::min(scales_[i], scales_[i - 1] + rises[i]);
  }
  for (std::size_t i = scales_.size() - 1; i > 0; --i) {
    scales_[i - 1] = std::min(scales_[i - 1], scales_[i] + rises[i]);
  }
}

double ScaleProfile::scaleAt(double t) const {
  const auto i = static_cast<std::size_t>(
      std::upper_bound(parameters_.begin() + 1, parameters_.end() - 1, t) - parameters_.begin());
  const double part = (t - parameters_[i - 1]) / (parameters_[i] - parameters_[i - 1]);
  return scales_[i - 1] + part * (scales_[i] - scales_[i - 1]);
}

double ScaleProfile::least(double from, double to) const {
  double scale = std::numeric_limits<double>::infinity();
  auto i = static_cast<std::size_t>(std::upper_bound(parameters_.begin(), parameters_.end(), from) -
                                    parameters_.begin());
  for (; i < parameters_.size() && parameters_[i] < to; ++i) scale = std::min(scale, scales_[i]);
  return scale;
}

}  // namespace rarefied::mfs
