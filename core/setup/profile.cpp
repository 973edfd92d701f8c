#include "rarefied/setup/profile.h"

#include <algorithm>
#include <utility>

#include "rarefied/geometry/segment.h"

namespace rarefied {
namespace {

/// Cell values are taken as samples of a smooth function only in runs of at least this many cells.
constexpr int fewestCells = 12;

}  // namespace

Profile::Profile(std::vector<double> nodes, std::vector<Sample> spans, bool closed, double rounding)
    : nodes_(std::move(nodes)), spans_(std::move(spans)), closed_(closed), rounding_(rounding) {
  double low = spans_[0].values[0];
  double high = low;
  for (const Sample& sample : spans_) {
    low = std::min({low, sample.values[0], sample.values[1]});
    high = std::max({high, sample.values[0], sample.values[1]});
  }
  range_ = high - low;
  if (range_ > rounding_ && count() >= fewestCells) joinSampledCells();
}

const Profile::Sample& Profile::span(int k) const { return spans_[wrapped(k, count())]; }

double Profile::node(int k) const {
  const int inside = wrapped(k, count());
  const int laps = (k - inside) / count();
  return nodes_[inside] + laps;
}

/// Whether the step at node k is one of many small ones, like those on either side of it.
bool Profile::isSampledStep(int k) const {
  const auto isStep = [&](int j) {
    return has(j - 1) && has(j) && span(j - 1).cellValued && span(j).cellValued;
  };
  const auto rate = [&](int j) {
    return isStep(j) ? std::abs(jump(j)) / (width(j - 1) + width(j)) : 0;
  };
  if (!isStep(k) || std::abs(jump(k)) > range_ / 3) return false;
  // Two equal cells may straddle a peak, but three make a plateau.
  if (!isJump(k)) return (!isStep(k - 1) || isJump(k - 1)) && (!isStep(k + 1) || isJump(k + 1));
  return rate(k) <= 3 * std::max(rate(k - 1), rate(k + 1));
}

void Profile::joinSampledCells() {
  const int n = count();
  std::vector<bool> sampled(n);
  for (int k = 0; k < n; ++k) sampled[k] = isSampledStep(k);
  const bool ring = std::all_of(sampled.begin(), sampled.end(), [](bool b) { return b; });
  std::vector<Sample> joined = spans_;
  for (int first = 0; first < (ring ? 1 : n); ++first) {
    if (sampled[first] && !ring) continue;
    int last = first + 1;
    int flat = 0;
    for (; last < first + n && sampled[wrapped(last, n)]; ++last) flat += isJump(last) ? 0 : 1;
    if (last - first < fewestCells || 3 * flat > last - first) continue;
    // Each node takes the cubic through the middles of the four nearest cells.
    for (int k = first; k <= last; ++k) {
      const int start = ring ? k - 2 : std::clamp(k - 2, first, last - 4);
      const auto middle = [&](int j) { return node(j) + width(j) / 2; };
      double value = 0;
      for (int i = start; i < start + 4; ++i) {
        double weight = 1;
        for (int j = start; j < start + 4; ++j) {
          if (j != i) weight *= (node(k) - middle(j)) / (middle(i) - middle(j));
        }
        value += weight * span(i).values[0];
      }
      if (k < last) joined[wrapped(k, n)].values[0] = value;
      if (k > first) joined[wrapped(k - 1, n)].values[1] = value;
    }
  }
  spans_ = std::move(joined);
}

/// The second derivative at node k, less what rounding explains; empty at an end or a jump.
std::optional<double> Profile::bend(int k) const {
  if (!has(k - 1) || !has(k) || isJump(k)) return std::nullopt;
  const double change = slope(k) - slope(k - 1);
  if (std::abs(change) <= 2 * rounding_ * (1 / width(k - 1) + 1 / width(k))) return 0.0;
  return 2 * change / (width(k - 1) + width(k));
}

bool Profile::isKink(int k) const {
  const double here = bend(k).value_or(0);
  if (here == 0 || std::abs(slope(k) - slope(k - 1)) < 0.02 * range_) return false;
  std::vector<double> around;
  bool alike = true;
  for (const int way : {-1, 1}) {
    int straight = 0;
    for (int distance = 1; distance <= 4; ++distance) {
      const std::optional<double> there = bend(k + way * distance);
      if (!there) break;
      around.push_back(std::abs(*there));
      alike = alike && *there / here > 0.5 && *there / here < 2;
      if (*there == 0 && straight == distance - 1) ++straight;
    }
    if (straight >= 2) return true;  // the end of a linear stretch
  }
  // Few points show a curve only if they all bend alike; three make a parabola.
  if (around.size() < 3) return !alike;
  std::sort(around.begin(), around.end());
  return std::abs(here) > 6 * around[(around.size() - 1) / 2];
}

void Profile::flagBreaks(std::vector<bool>& breaks) const {
  if (range_ <= rounding_) return;
  for (int k = closed_ ? 0 : 1; k < count(); ++k) {
    if (isJump(k) || isKink(k)) breaks[k] = true;
  }
}

Spline Profile::between(int first, int last, bool periodic) const {
  SplineSamples samples{{0}, {span(first).values[0]}, periodic, {}};
  bool constant = true;
  for (int k = first + 1; k <= last; ++k) {
    const double value = span(k - 1).values[1];
    constant = constant && value == span(first).values[0];
    // Between near twins the slope is all rounding.
    const double t = (node(k) - node(first)) / (node(last) - node(first));
    const double step = t - samples.parameters.back();
    if (k < last && step * (node(last) - node(first)) < 0.02 * width(k)) continue;
    if (k < last && 1 - t < 0.02 * step) continue;
    samples.parameters.push_back(t);
    samples.values.emplace_back(value);
  }
  if (constant) return {{0, 1}, {{samples.values[0]}}};
  const int intervals = sizeOf(samples.values) - 1;
  if (const std::optional<Spline> spline = interpolate(samples)) {
    bool calm = true;
    for (int k = 0; k < intervals && calm; ++k) {
      const double middle =
          spline->at((samples.parameters[k] + samples.parameters[k + 1]) / 2).real();
      calm = std::abs(middle - (samples.values[k] + samples.values[k + 1]).real() / 2) <=
             range_ / 2 + rounding_;
    }
    if (calm) return *spline;
  }
  std::vector<Spline::Polynomial> lines(intervals);
  for (int k = 0; k < intervals; ++k) {
    lines[k] = {samples.values[k], (samples.values[k + 1] - samples.values[k]) /
                                       (samples.parameters[k + 1] - samples.parameters[k])};
  }
  return {samples.parameters, std::move(lines)};
}

}  // namespace rarefied
