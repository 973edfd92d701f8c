#include "rarefied/solver/bends.h"

#include <algorithm>
#include <limits>

namespace rarefied::detail {
namespace {

void addSpans(const Curve& curve, double from, double to, int depth, std::vector<double>& ends) {
  constexpr int samples = 8;
  const Point chord = curve.at(to) - curve.at(from);
  // The first halvings of anything curved are unconditional, lest the samples miss a bump.
  const double slope = depth < 3 ? 1e-5 : 0.1;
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

Bends::Bends(const Curve& curve, double limit) {
  const std::vector<double> ends = straightSpans(curve);
  for (std::size_t i = 0; i + 1 < ends.size(); ++i) {
    parameters_.push_back(ends[i]);
    parameters_.push_back((ends[i] + ends[i + 1]) / 2);
  }
  parameters_.push_back(1);
  std::vector<double> rises{0};
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    // The flow continues into a rounded nose only as far as its focus, at half its radius.
    const double curvature = curve.curvature(parameters_[i]);
    scales_.push_back(1 / std::max({curvature / 0.5, -curvature / 1.0, 1 / limit}));
    if (i > 0)
      rises.push_back(1.5 * std::abs(curve.at(parameters_[i]) - curve.at(parameters_[i - 1])));
  }
  for (std::size_t i = 1; i < scales_.size(); ++i) {
    scales_[i] = std::min(scales_[i], scales_[i - 1] + rises[i]);
  }
  for (std::size_t i = scales_.size() - 1; i > 0; --i) {
    scales_[i - 1] = std::min(scales_[i - 1], scales_[i] + rises[i]);
  }
}

double Bends::scaleAt(double t) const {
  const auto i = static_cast<std::size_t>(
      std::upper_bound(parameters_.begin() + 1, parameters_.end() - 1, t) - parameters_.begin());
  const double part = (t - parameters_[i - 1]) / (parameters_[i] - parameters_[i - 1]);
  return scales_[i - 1] + part * (scales_[i] - scales_[i - 1]);
}

double Bends::least(double from, double to) const {
  double scale = std::numeric_limits<double>::infinity();
  auto i = static_cast<std::size_t>(std::upper_bound(parameters_.begin(), parameters_.end(), from) -
                                    parameters_.begin());
  for (; i < parameters_.size() && parameters_[i] < to; ++i) scale = std::min(scale, scales_[i]);
  return scale;
}

}  // namespace rarefied::detail
