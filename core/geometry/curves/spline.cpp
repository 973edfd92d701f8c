#include "rarefied/geometry/spline.h"

#include <algorithm>
#include <utility>

#include "rarefied/geometry/segment.h"

namespace rarefied {

Spline::Spline(std::vector<double> knots, std::vector<Polynomial> polynomials)
    : knots_(std::move(knots)), polynomials_(std::move(polynomials)) {
  const int count = 2 * sizeOf(polynomials_);
  buckets_.resize(count + 2);
  int interval = 0;
  for (int b = 0; b < sizeOf(buckets_); ++b) {
    while (interval + 1 < sizeOf(polynomials_) && knots_[interval + 1] * count <= b) ++interval;
    buckets_[b] = interval;
  }
}

int Spline::intervalOf(double t) const {
  const int b = t > 0 ? static_cast<int>(std::min(t, 1.0) * (sizeOf(buckets_) - 2)) : 0;
  const auto inner = knots_.begin() + 1;
  return static_cast<int>(std::upper_bound(inner + buckets_[b], inner + buckets_[b + 1], t) -
                          inner);
}

Point Spline::at(double t) const {
  const int i = intervalOf(t);
  const Polynomial& c = polynomials_[i];
  const double u = t - knots_[i];
  Point sum;
  for (int k = maxDegree; k >= 0; --k) sum = c[k] + u * sum;
  return sum;
}

Point Spline::derivative(double t) const {
  const int i = intervalOf(t);
  const Polynomial& c = polynomials_[i];
  const double u = t - knots_[i];
  Point sum;
  for (int k = maxDegree; k >= 1; --k) sum = 1.0 * k * c[k] + u * sum;
  return sum;
}

Point Spline::secondDerivative(double t) const {
  const int i = intervalOf(t);
  const Polynomial& c = polynomials_[i];
  const double u = t - knots_[i];
  Point sum;
  for (int k = maxDegree; k >= 2; --k) sum = k * (k - 1.0) * c[k] + u * sum;
  return sum;
}

Spline Spline::rescaled(Point origin, Complex length) const {
  Spline result = *this;
  for (Polynomial& c : result.polynomials_) {
    c[0] -= origin;
    for (Point& coefficient : c) coefficient /= length;
  }
  return result;
}

Spline Spline::portion(double from, double to) const {
  std::vector<double> knots;
  std::vector<Polynomial> polynomials;
  const int count = sizeOf(polynomials_);
  for (int i = intervalOf(from); i < 2 * count; ++i) {
    const double knot = knots_[i % count] + (i < count ? 0 : 1);
    if (!knots.empty() && knot >= to - 1e-14) break;
    const double start = knots.empty() ? from : knot;
    Polynomial c = polynomials_[i % count];
    // Horner's scheme, repeated, moves the expansion to `start`.
    for (int k = 0; k < maxDegree; ++k) {
      for (int j = maxDegree - 1; j >= k; --j) c[j] += (start - knot) * c[j + 1];
    }
    for (int k = 1; k <= maxDegree; ++k) c[k] *= std::pow(to - from, k);
    knots.push_back((start - from) / (to - from));
    polynomials.push_back(c);
  }
  knots.push_back(1);
  return {std::move(knots), std::move(polynomials)};
}

}  // namespace rarefied
