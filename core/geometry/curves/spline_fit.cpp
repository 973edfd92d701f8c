// Least squares in the B-spline basis.
#include <algorithm>
#include <utility>

#include "rarefied/geometry/band_matrix.h"
#include "rarefied/geometry/segment.h"
#include "rarefied/geometry/spline.h"

namespace rarefied {
namespace {

constexpr int mostRefinements = 10;

using Weights = std::array<double, Spline::maxDegree + 1>;

/// B-splines on knots that are repeated at the ends, or continued periodically. Those that are not
/// zero on interval i have the indices i .. i + degree.
class Basis {
public:
  Basis(const std::vector<double>& knots, int degree, bool periodic)
      : degree_(degree), intervals_(sizeOf(knots) - 1), periodic_(periodic) {
    for (int k = -degree; k <= intervals_ + degree; ++k) {
      const int inside = periodic ? wrapped(k, intervals_) : std::clamp(k, 0, intervals_);
      const int laps = periodic ? (k - inside) / intervals_ : 0;
      knots_.push_back(knots[inside] + laps);
    }
  }

  int size() const { return periodic_ ? intervals_ : intervals_ + degree_; }
  int index(int interval, int k) const { return wrapped(interval + k, size()); }

  /// The recurrence of Cox and de Boor.
  Weights values(int interval, double t, int degree) const {
    const int left = interval + degree_;
    Weights b{1};
    for (int d = 1; d <= degree; ++d) {
      double carry = 0;
      for (int k = 0; k < d; ++k) {
        const double low = knots_[left + k + 1 - d];
        const double high = knots_[left + k + 1];
        const double share = b[k] / (high - low);
        b[k] = carry + (high - t) * share;
        carry = (t - low) * share;
      }
      b[d] = carry;
    }
    return b;
  }

  /// Taylor's coefficients at the start of an interval, by differencing the control points.
  Spline::Polynomial polynomial(int interval, const std::vector<Point>& controls) const {
    Spline::Polynomial c{};
    for (int k = 0; k <= degree_; ++k) c[k] = controls[index(interval, k)];
    Spline::Polynomial taylor{};
    const int left = interval + degree_;
    for (int order = 0; order <= degree_; ++order) {
      const int d = degree_ - order;
      const Weights b = values(interval, knots_[left], d);
      for (int k = 0; k <= d; ++k) taylor[order] += b[k] * c[k];
      for (int k = 0; k < d; ++k) {
        const double width = knots_[left + k + 1] - knots_[left + k + 1 - d];
        c[k] = (c[k + 1] - c[k]) * (d / (width * (order + 1)));
      }
    }
    return taylor;
  }

private:
  int degree_, intervals_;
  bool periodic_;
  std::vector<double> knots_;
};

struct Row {
  int interval = 0;
  Weights weights{};
};

/// Sets the control points that the end conditions fix, and flags them.
std::vector<bool> fixEnds(const SplineSamples& samples, const std::vector<double>& knots,
                          int degree, std::vector<Point>& controls) {
  std::vector<bool> fixed(controls.size());
  if (samples.periodic) return fixed;
  const auto fix = [&](int i, Point value) {
    controls[i] = value;
    fixed[i] = true;
  };
  fix(0, samples.values.front());
  fix(sizeOf(controls) - 1, samples.values.back());
  if (const auto& d = samples.endDerivatives[0])
    fix(1, controls.front() + *d * (knots[1] / degree));
  if (const auto& d = samples.endDerivatives[1]) {
    fix(sizeOf(controls) - 2, controls.back() - *d * ((1 - knots[knots.size() - 2]) / degree));
  }
  return fixed;
}

}  // namespace

std::optional<Spline> fitSpline(const SplineSamples& samples, const std::vector<double>& knots,
                                int degree) {
  const Basis basis(knots, degree, samples.periodic);
  std::vector<Point> controls(basis.size());
  const std::vector<bool> fixed = fixEnds(samples, knots, degree, controls);

  std::vector<Row> rows(samples.values.size() - 1);
  BandMatrix normal(basis.size(), degree);
  for (int r = 0, interval = 0; r < sizeOf(rows); ++r) {
    const double t = samples.parameters[r];
    while (interval + 2 < sizeOf(knots) && knots[interval + 1] <= t) ++interval;
    rows[r] = {interval, basis.values(interval, t, degree)};
    for (int a = 0; a <= degree; ++a) {
      const int i = basis.index(interval, a);
      for (int b = 0; b <= degree && !fixed[i]; ++b) {
        const int j = basis.index(interval, b);
        if (!fixed[j]) normal.add(i, j, rows[r].weights[a] * rows[r].weights[b]);
      }
    }
  }
  for (int i = 0; i < basis.size(); ++i) normal.add(i, i, fixed[i] ? 1 : 0);
  if (!normal.factorise()) return std::nullopt;

  // The second pass recovers the digits that the normal equations lose. Where the spacing of the
  // samples jumps they lose more, and passes go on while the steps are above rounding and shrink.
  double rounding = 0;
  for (const Point value : samples.values) rounding = std::max(rounding, 1e-12 * magnitude(value));
  double lastStep = 0;
  for (int pass = 0; pass < 2 || (pass < mostRefinements && lastStep > rounding); ++pass) {
    std::vector<Point> step(controls.size());
    for (int r = 0; r < sizeOf(rows); ++r) {
      const auto& [interval, weights] = rows[r];
      Point residual = samples.values[r];
      for (int a = 0; a <= degree; ++a) residual -= weights[a] * controls[basis.index(interval, a)];
      for (int a = 0; a <= degree; ++a) step[basis.index(interval, a)] += weights[a] * residual;
    }
    normal.solve(step);
    double largest = 0;
    for (int i = 0; i < basis.size(); ++i)
      largest = std::max(largest, fixed[i] ? 0 : magnitude(step[i]));
    if (pass >= 2 && largest >= lastStep) break;
    lastStep = largest;
    for (int i = 0; i < basis.size(); ++i) controls[i] += fixed[i] ? 0.0 : step[i];
  }

  std::vector<Spline::Polynomial> polynomials(knots.size() - 1);
  for (int i = 0; i < sizeOf(polynomials); ++i) polynomials[i] = basis.polynomial(i, controls);
  return Spline(knots, std::move(polynomials));
}

KnotRange interpolationKnots(const SplineSamples& samples, int wanted) {
  const int last = sizeOf(samples.values) - 1;
  if (samples.periodic) return {wanted, 1, last - 1};
  const int atStart = samples.endDerivatives[0] ? 1 : 0;
  const int atEnd = samples.endDerivatives[1] ? 1 : 0;
  const int conditions = last + atStart + atEnd;
  if (conditions <= wanted) return {conditions, 1, 0};
  const int skipped = (wanted + 1) / 2;
  return {wanted, skipped - atStart, last - skipped + atEnd};
}

std::optional<Spline> interpolate(const SplineSamples& samples) {
  const KnotRange range = interpolationKnots(samples, 5);
  std::vector<double> knots{0};
  for (int i = range.first; i <= range.last; ++i) knots.push_back(samples.parameters[i]);
  knots.push_back(1);
  return fitSpline(samples, knots, range.degree);
}

}  // namespace rarefied
