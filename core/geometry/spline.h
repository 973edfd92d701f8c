// Piecewise polynomials of degree seven or less, and their fit to samples.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rarefied/geometry/curve.h"

namespace rarefied {

class Spline final : public Curve {
public:
  static constexpr int maxDegree = 7;
  /// Coefficients of the powers of (t - knot).
  using Polynomial = std::array<Point, maxDegree + 1>;

  /// The knots rise from 0 to 1, with one polynomial between each two.
  Spline(std::vector<double> knots, std::vector<Polynomial> polynomials);

  Point at(double t) const override;
  Point derivative(double t) const override;
  Point secondDerivative(double t) const override;

  const std::vector<double>& knots() const { return knots_; }
  /// The curve (z - origin) / length.
  Spline rescaled(Point origin, Complex length) const;
  /// The stretch between two parameters. On a closed spline `to` may run past 1.
  Spline portion(double from, double to) const;

private:
  int intervalOf(double t) const;

  std::vector<double> knots_;
  std::vector<Polynomial> polynomials_;
  std::vector<int> buckets_;  ///< the interval that holds each of evenly spaced parameters
};

/// Values at parameters that rise from 0 to 1. A periodic set repeats its first value at 1.
struct SplineSamples {
  std::vector<double> parameters;
  std::vector<Point> values;
  bool periodic = false;
  /// Derivatives that an open spline must have at 0 and at 1.
  std::array<std::optional<Point>, 2> endDerivatives{};
};

/// The least-squares spline on the knots; an open one passes through the first and last values.
/// Empty if the samples do not determine it.
std::optional<Spline> fitSpline(const SplineSamples& samples, const std::vector<double>& knots,
                                int degree);

/// The degree, at most `wanted`, and the samples that serve as inner knots when a spline of that
/// degree passes through every sample (the not-a-knot choice).
struct KnotRange {
  int degree = 0;
  int first = 0, last = 0;
};
KnotRange interpolationKnots(const SplineSamples& samples, int wanted);

/// The quintic spline through every sample. It reproduces polynomials up to its degree.
std::optional<Spline> interpolate(const SplineSamples& samples);

}  // namespace rarefied
