#include "rarefied/io/sampling.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

constexpr double growth = 0.15;  // of the spacing, from one interval to the next
constexpr double finest = 1e-7;  // of a span's size; a turn within less is a cusp
// A handle that rounding has left just off its end point makes a hook too small to be meant.
constexpr double hook = 1e-4;

/// A short stretch of a span, over which the curvature counts as constant.
struct Stretch {
  double from, to;
  double length;
  double spacing;  ///< wanted between samples
  bool endsInCusp;
};

/// Cuts a span into stretches.
class Survey {
public:
  Survey(const PathSpan& span, std::vector<Stretch>& stretches)
      : span_(span), stretches_(stretches) {}

  void run() {
    const int count = span_.sweep > 0 ? 16 : 4 * static_cast<int>(span_.degree + 1);
    std::vector<PathSpan::Value> values;
    for (int i = 0; i <= count; ++i) values.push_back(valueAt(1.0 * i / count));
    double turn = 0;
    for (int i = 0; i < count; ++i) {
      size_ += length(values[i + 1].point - values[i].point);
      turn += angleBetween(values[i].tangent, values[i + 1].tangent);
    }
    // As on a circle that turns as far: the flat sides of a thin ellipse hold most of its area.
    widest_ = size_ / std::max<double>(leastIntervals, turn / largestTurn);
    for (int i = 0; i < count; ++i) {
      divide(1.0 * i / count, values[i], (i + 1.0) / count, values[i + 1], 0);
    }
  }

private:
  /// Where the curve stops for an instant, its direction is that in which it moves on.
  PathSpan::Value valueAt(double t) const {
    PathSpan::Value value = span_.at(t);
    if (length(value.tangent) == 0) value.tangent = span_.at(t < 1 ? t + 1e-5 : t - 1e-5).tangent;
    return value;
  }

  bool inHook(double t, Vec3 point) const {
    const Vec3 end = span_.controls[t < 0.5 ? 0 : span_.degree].point;
    return span_.sweep == 0 && length(point - end) < hook * size_;
  }

  void divide(double from, const PathSpan::Value& a, double to, const PathSpan::Value& b,
              int depth) {
    const double chord = length(b.point - a.point);
    const bool hooked = inHook(from, a.point) && inHook(to, b.point);
    const double turn = hooked ? 0 : angleBetween(a.tangent, b.tangent);
    // Far from the origin, rounding sets the smallest distance that means anything.
    const double least = std::max(finest * size_, 1e-13 * length(a.point));
    const bool divisible = depth < 40 && (chord > least || (turn > 1 && to - from > 1e-4));
    // Samples are placed as if the parameter ran evenly along a stretch.
    const double speedUp = length(b.tangent) / length(a.tangent);
    const bool uneven = depth < 5 && (speedUp > 1.2 || speedUp < 1 / 1.2);
    if ((turn > largestTurn / 2 || uneven) && divisible) {
      const double middle = (from + to) / 2;
      const PathSpan::Value value = valueAt(middle);
      divide(from, a, middle, value, depth + 1);
      divide(middle, value, to, b, depth + 1);
      return;
    }
    double spacing = widest_;
    const bool cusp = turn > 1;
    if (!cusp && turn * spacing > largestTurn * chord) spacing = largestTurn * chord / turn;
    stretches_.push_back({from, to, chord, std::max({spacing, least, 1e-300}), cusp});
  }

  const PathSpan& span_;
  std::vector<Stretch>& stretches_;
  double size_ = 0;
  double widest_ = 0;  ///< spacing
};

void limitGrowth(std::vector<Stretch>& stretches) {
  const auto limit = [](Stretch& stretch, const Stretch& neighbour) {
    const double distance = (stretch.length + neighbour.length) / 2;
    stretch.spacing = std::min(stretch.spacing, neighbour.spacing + growth * distance);
  };
  for (std::size_t i = 1; i < stretches.size(); ++i) limit(stretches[i], stretches[i - 1]);
  for (std::size_t i = stretches.size(); i-- > 1;) limit(stretches[i - 1], stretches[i]);
}

/// The number of intervals in the first `distance` of a stretch whose spacing varies linearly.
struct Grading {
  double start, slope;

  double intervals(double distance) const {
    return std::abs(slope) < 1e-9 ? distance / start : std::log1p(slope * distance / start) / slope;
  }
  double distance(double intervals) const {
    return std::abs(slope) < 1e-9 ? intervals * start
                                  : start * std::expm1(slope * intervals) / slope;
  }
};

Grading gradingOf(const std::vector<Stretch>& stretches, std::size_t i) {
  const Stretch& here = stretches[i];
  const auto toward = [&](const Stretch& other) {
    const double total = here.length + other.length;
    if (!(total > 0)) return here.spacing;
    return (here.spacing * other.length + other.spacing * here.length) / total;
  };
  const double start = toward(stretches[i > 0 ? i - 1 : i]);
  const double end = toward(stretches[i + 1 < stretches.size() ? i + 1 : i]);
  return {start, here.length > 0 ? (end - start) / here.length : 0};
}

void append(const PathSpan::Value& value, Stroke& stroke) {
  stroke.points.push_back(value.point);
  if (!stroke.tangents.empty()) stroke.tangents.push_back(value.tangent);
}

/// Spreads samples over stretches [first, last) of one span, and ends at the end of the last.
void place(const PathSpan& span, const std::vector<Stretch>& stretches, std::size_t first,
           std::size_t last, Stroke& stroke) {
  double total = 0;
  for (std::size_t i = first; i < last; ++i) {
    total += gradingOf(stretches, i).intervals(stretches[i].length);
  }
  const int count = total > 0 && total < 1e5 ? static_cast<int>(std::ceil(total - 1e-6)) : 1;
  double passed = 0;
  int next = 1;
  for (std::size_t i = first; i < last; ++i) {
    const Stretch& stretch = stretches[i];
    const Grading grading = gradingOf(stretches, i);
    const double intervals = grading.intervals(stretch.length);
    for (; next < count && next * total / count < passed + intervals; ++next) {
      const double share = grading.distance(next * total / count - passed) / stretch.length;
      append(span.at(stretch.from + share * (stretch.to - stretch.from)), stroke);
    }
    passed += intervals;
  }
  const Stretch& end = stretches[last - 1];
  append(span.at(end.to), stroke);
  if (end.to == 1) stroke.points.back() = span.controls[span.degree].point;
  stroke.kinds.resize(stroke.points.size(), PointKind::Smooth);
  if (end.endsInCusp) stroke.kinds.back() = PointKind::Corner;
}

bool isCircular(const PathSpan& span) {
  if (span.sweep == 0) return false;
  const Vec3 u = span.controls[1].point - span.controls[0].point;
  const Vec3 v = span.controls[2].point - span.controls[0].point;
  return std::abs(dot(u, u) - dot(v, v)) + std::abs(dot(u, v)) <= 1e-6 * dot(u, u);
}

void placeEvenly(const PathSpan& arc, Stroke& stroke) {
  const int count =
      std::max(leastIntervals, static_cast<int>(std::ceil(arc.sweep / largestTurn - 1e-6)));
  for (int i = 1; i <= count; ++i) append(arc.at(1.0 * i / count), stroke);
  stroke.points.back() = arc.controls[3].point;
  stroke.kinds.resize(stroke.points.size(), PointKind::Smooth);
}

}  // namespace

PathSpan::Value PathSpan::at(double t) const {
  const Vec3 start = controls[0].point;
  if (sweep > 0) {
    // cos - 1 through the half angle, so that a nearly straight arc keeps its digits.
    const Vec3 u = controls[1].point - start;
    const Vec3 v = controls[2].point - start;
    const double s = std::sin(sweep * t / 2);
    const double c = std::cos(sweep * t / 2);
    return {start + (2 * s) * (c * v - s * u), (1 - 2 * s * s) * v - (2 * s * c) * u};
  }
  // De Casteljau's algorithm in homogeneous coordinates, down to the two points on the tangent.
  std::array<std::array<double, 4>, highestDegree + 1> row;  // NOLINT(*-member-init): hot path
  for (std::size_t i = 0; i <= degree; ++i) {
    const Vec3 p = controls[i].weight * (controls[i].point - start);
    row[i] = {p.x, p.y, p.z, controls[i].weight};
  }
  for (std::size_t level = degree; level > 1; --level) {
    for (std::size_t i = 0; i < level; ++i) {
      for (std::size_t k = 0; k < 4; ++k) row[i][k] = (1 - t) * row[i][k] + t * row[i + 1][k];
    }
  }
  const Vec3 a{row[0][0], row[0][1], row[0][2]};
  const Vec3 b{row[1][0], row[1][1], row[1][2]};
  const double weight = (1 - t) * row[0][3] + t * row[1][3];
  return {start + (1 / weight) * ((1 - t) * a + t * b),
          (1 / (weight * weight)) * (row[0][3] * b - row[1][3] * a)};
}

void sampleSpans(const std::vector<PathSpan>& spans, std::size_t mostPoints, Stroke& stroke) {
  const auto check = [&](std::size_t count) {
    checkLimit(static_cast<double>(count), mostPoints, "points");
  };
  if (std::all_of(spans.begin(), spans.end(), isCircular)) {
    for (const PathSpan& span : spans) placeEvenly(span, stroke);
    check(stroke.points.size());
    return;
  }
  std::vector<Stretch> stretches;
  for (const PathSpan& span : spans) {
    Survey(span, stretches).run();
    check(stretches.size() / 4);
  }
  limitGrowth(stretches);
  auto span = spans.begin();
  for (std::size_t first = 0, i = 0; i < stretches.size(); ++i) {
    const bool endsSpan = stretches[i].to == 1;
    if (!endsSpan && !stretches[i].endsInCusp) continue;
    place(*span, stretches, first, i + 1, stroke);
    check(stroke.points.size());
    first = i + 1;
    if (endsSpan) ++span;
  }
}

}  // namespace rarefied::io
