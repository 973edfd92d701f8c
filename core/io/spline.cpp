#include "rarefied/io/spline.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/sampling.h"

namespace rarefied::io {
namespace {

Control blend(const Control& a, const Control& b, double t) {
  const double weight = (1 - t) * a.weight + t * b.weight;
  return {a.point + (t * b.weight / weight) * (b.point - a.point), weight};
}

/// The span between knots p and p + 1 of `u`, from its p + 1 controls, by inserting both knots.
void toBezier(std::vector<Control>& d, const double* u) {
  const std::size_t p = d.size() - 1;
  const double a = u[p];
  const double b = u[p + 1];
  for (std::size_t r = 1; r <= p; ++r) {
    for (std::size_t j = 0; j + r <= p; ++j) {
      d[j] = blend(d[j], d[j + 1], (a - u[j + r]) / (u[j + p + 1] - u[j + r]));
    }
  }
  for (std::size_t r = 1; r <= p; ++r) {
    for (std::size_t j = p; j >= r; --j) {
      d[j] = blend(d[j], d[j - 1], 1 - (b - a) / (u[p + j - r + 1] - a));
    }
  }
}

Path fromControls(const Nurbs& spline) {
  const auto p = static_cast<std::size_t>(spline.degree);
  std::optional<Path> path;
  std::vector<Control> span;
  for (std::size_t i = 0; i + p < spline.controls.size(); ++i) {
    if (spline.knots[i + p + 1] <= spline.knots[i + p]) continue;
    span.assign(&spline.controls[i], &spline.controls[i] + p + 1);
    toBezier(span, &spline.knots[i]);
    if (!path) path.emplace(span.front().point);
    // Only a knot repeated more often than the degree lets the curve jump.
    const double jump = length(span.front().point - path->end());
    if (spline.knots[i] == spline.knots[i + p] &&
        jump > 1e-9 * length(span.back().point - path->end())) {
      path->lineTo(span.front().point);
    }
    path->bezierTo(span);
  }
  if (!path) throw InputError("its knots are all equal.");
  return *path;
}

/// Extends n controls and the n + 1 knots of one period to an ordinary spline.
void unroll(Nurbs& spline) {
  const auto p = static_cast<std::size_t>(spline.degree);
  const std::size_t n = spline.controls.size();
  std::vector<double> knots{0};
  for (std::size_t i = 0; i < n + 2 * p; ++i) {
    const std::size_t k = (i + p * n - p) % n;
    knots.push_back(knots.back() +
                    (spline.knots.empty() ? 1 : spline.knots[k + 1] - spline.knots[k]));
  }
  spline.knots = std::move(knots);
  spline.controls.resize(n + p);
  for (std::size_t i = n; i < n + p; ++i) spline.controls[i] = spline.controls[i - n];
}

void completeKnots(Nurbs& spline) {
  const auto p = static_cast<std::size_t>(spline.degree);
  const std::size_t n = spline.controls.size();
  std::vector<double>& knots = spline.knots;
  if (spline.closed && (knots.empty() || knots.size() == n + 1)) return unroll(spline);
  if (n <= p) throw InputError("it has too few control points for its degree.");
  if (knots.empty()) {
    for (std::size_t i = 0; i <= n + p; ++i)
      knots.push_back(static_cast<double>(std::clamp(i, p, n)));
  } else if (knots.size() == n + p - 1) {  // the outermost two have no effect, and some omit them
    knots.insert(knots.begin(), knots.front());
    knots.push_back(knots.back());
  } else if (knots.size() != n + p + 1) {
    throw InputError("it needs " + std::to_string(n + p + 1) + " knots and has " +
                     std::to_string(knots.size()) + ".");
  }
}

/// The cubic spline through the fit points, with chord length as its parameter.
Path fromFitPoints(Nurbs& spline) {
  std::vector<Vec3>& points = spline.fitPoints;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) return Path(points.empty() ? Vec3{} : points[0]);
  if (spline.closed && !(points.front() == points.back())) points.push_back(points.front());
  const std::size_t n = points.size() - 1;
  std::vector<double> chord(n);
  std::vector<Vec3> secant(n);
  for (std::size_t i = 0; i < n; ++i) {
    chord[i] = length(points[i + 1] - points[i]);
    secant[i] = unit(points[i + 1] - points[i]);
  }
  // Each sweep at least halves the error, since the diagonal is twice the rest of its row.
  std::vector<Vec3> slope(n + 1);
  const auto balance = [&](std::size_t before, std::size_t after) {
    const double share = chord[after] / (chord[before] + chord[after]);
    return 0.5 * (share * (3 * secant[before] - slope[before]) +
                  (1 - share) * (3 * secant[after] - slope[after + 1]));
  };
  const auto atEnd = [](Vec3 given, Vec3 direction, Vec3 neighbour) {
    return length(given) > 0 ? unit(given) : 0.5 * (3 * direction - neighbour);
  };
  for (int sweep = 0; sweep < 55; ++sweep) {
    for (std::size_t i = 1; i < n; ++i) slope[i] = balance(i - 1, i);
    slope[0] = spline.closed ? balance(n - 1, 0) : atEnd(spline.startTangent, secant[0], slope[1]);
    slope[n] = spline.closed ? slope[0] : atEnd(spline.endTangent, secant[n - 1], slope[n - 1]);
  }
  Path path(points[0]);
  for (std::size_t i = 0; i < n; ++i) {
    path.bezierTo({{points[i]},
                   {points[i] + (chord[i] / 3) * slope[i]},
                   {points[i + 1] - (chord[i] / 3) * slope[i + 1]},
                   {points[i + 1]}});
  }
  return path;
}

}  // namespace

Path toPath(Nurbs spline) {
  if (spline.controls.empty()) return fromFitPoints(spline);
  if (spline.degree < 1 || spline.degree > static_cast<int>(highestDegree)) {
    throw InputError("its degree is not between 1 and " + std::to_string(highestDegree) + ".");
  }
  if (!std::is_sorted(spline.knots.begin(), spline.knots.end())) {
    throw InputError("its knots decrease.");
  }
  for (const Control& control : spline.controls) {
    if (!(control.weight > 0)) throw InputError("a weight is not positive.");
  }
  const std::size_t given = spline.controls.size();
  completeKnots(spline);
  Path path = fromControls(spline);
  const double gap = length(path.end() - path.start());
  if (spline.closed && gap > 1e-4 * path.size() && spline.controls.size() == given) {
    // Marked closed, yet written with the knots of an open spline: the controls are one period.
    spline.knots.clear();
    unroll(spline);
    path = fromControls(spline);
  }
  if (spline.closed && spline.controls.size() == given) path.setRounding(gap);
  if (spline.closed || gap <= 1e-9 * path.size()) path.close();
  return path;
}

}  // namespace rarefied::io
