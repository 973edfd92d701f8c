#include "rarefied/mfs/terms/smeared_pole.h"

#include <algorithm>

namespace rarefied::mfs {
namespace {

constexpr std::size_t order = Strip::order;

/// The B-spline of unit integral on one span, as a polynomial in s, by Cox and de Boor's
/// recurrence.
Strip::Density densityOn(const SmearedPole::Knots& t, std::size_t span) {
  const Point half = (t[span + 1] - t[span]) / 2.0;
  std::array<Strip::Density, order> splines{};
  splines[span][0] = inverse(2.0 * half);
  for (std::size_t k = 2; k <= order; ++k) {
    for (std::size_t i = 0; i + k <= order; ++i) {
      Strip::Density next{};
      if (i <= span && span < i + k) {
        const Complex factor =
            inverse(t[i + k] - t[i]) * (static_cast<double>(k) / static_cast<double>(k - 1));
        for (std::size_t n = 0; n + 1 < k; ++n) {
          next[n] += factor * ((t[span] - t[i] + half) * splines[i][n] +
                               (t[i + k] - t[span] - half) * splines[i + 1][n]);
          next[n + 1] += factor * half * (splines[i][n] - splines[i + 1][n]);
        }
      }
      splines[i] = next;
    }
  }
  return splines[0];
}

Strip::Density derivative(const Strip::Density& density, Complex scale) {
  Strip::Density result{};
  for (std::size_t n = 1; n < order; ++n)
    result[n - 1] = static_cast<double>(n) * scale * density[n];
  return result;
}

}  // namespace

SmearedPole::SmearedPole(const Knots& knots) {
  double widest = -1;
  for (const Point a : knots) {
    for (const Point b : knots) {
      if (std::norm(a - b) <= widest) continue;
      widest = std::norm(a - b);
      center_ = (a + b) / 2.0;
    }
  }
  for (const Point knot : knots) radius_ = std::max(radius_, std::abs(knot - center_));

  for (std::size_t i = 0; i < order; ++i) {
    if (knots[i] == knots[i + 1]) continue;
    Span& span = spans_[i];
    span.from = knots[i];
    span.to = knots[i + 1];
    span.scale = 2.0 * inverse(knots[i + 1] - knots[i]);
    span.density = densityOn(knots, i);
    span.slope = derivative(span.density, span.scale);
    span.bend = derivative(span.slope, span.scale);
  }

  // Moment n of a B-spline is the complete symmetric polynomial of its knots over C(n + order, n).
  moments_[0] = 1;
  for (const Point knot : knots) {
    const Complex x = (knot - center_) / radius_;
    for (std::size_t n = 1; n < mostTerms; ++n) moments_[n] += x * moments_[n - 1];
  }
  double factor = 1 / radius_;
  for (std::size_t n = 0; n < mostTerms; ++n) {
    moments_[n] *= factor;
    factor *= static_cast<double>(n + 1) / static_cast<double>(n + 1 + order);
  }
}

void SmearedPole::addTo(Strip& strip, std::size_t span, const Pole& pole) const {
  const Complex g = pole.g + std::conj(strip.from - center_ + strip.half()) * pole.f;
  for (std::size_t n = 0; n < order; ++n) {
    strip.f[n] += pole.f * spans_[span].density[n];
    strip.g[n] += g * spans_[span].density[n];
    strip.h[n] += pole.h * spans_[span].density[n];
  }
}

}  // namespace rarefied::mfs
