// One smooth stretch of wall.
#pragma once

#include "rarefied/geometry/point.h"

namespace rarefied {

/// A smooth curve on 0 <= t <= 1, with t roughly proportional to arc length.
class Curve {
public:
  Curve() = default;
  Curve(const Curve&) = default;
  Curve(Curve&&) = default;
  Curve& operator=(const Curve&) = default;
  Curve& operator=(Curve&&) = default;
  virtual ~Curve() = default;

  virtual Point at(double t) const = 0;
  virtual Point derivative(double t) const = 0;
  virtual Point secondDerivative(double t) const = 0;

  Point tangent(double t) const {
    const Point d = derivative(t);
    return d / std::abs(d);
  }
  /// The unit normal on the right-hand side, which is where a wall has its gas.
  Point normal(double t) const { return tangent(t) * Complex(0, -1); }
  /// Positive where the curve turns left, that is, where the solid is convex.
  double curvature(double t) const {
    const Point d = derivative(t);
    return cross(d, secondDerivative(t)) / (std::norm(d) * std::abs(d));
  }
};

class Line final : public Curve {
public:
  Line(Point from, Point to) : from_(from), to_(to) {}
  Point at(double t) const override { return from_ * (1 - t) + to_ * t; }
  Point derivative(double /*t*/) const override { return to_ - from_; }
  Point secondDerivative(double /*t*/) const override { return {}; }

private:
  Point from_, to_;
};

/// A circular arc; `sweep` is in radians, positive counter-clockwise, and +-2 pi for a circle.
class Arc final : public Curve {
public:
  Arc(Point center, Point from, double sweep)
      : center_(center), spoke_(from - center), sweep_(sweep) {}
  Point at(double t) const override { return center_ + spoke(t); }
  Point derivative(double t) const override { return Complex(0, sweep_) * spoke(t); }
  Point secondDerivative(double t) const override { return -sweep_ * sweep_ * spoke(t); }

  Point center() const { return center_; }
  double radius() const { return std::abs(spoke_); }
  double sweep() const { return sweep_; }

private:
  Point spoke(double t) const { return spoke_ * std::polar(1.0, sweep_ * t); }

  Point center_, spoke_;
  double sweep_;
};

}  // namespace rarefied
