// Poles smeared by B-splines along a closed chain of points inside the solid.
//
// A row of single poles must be as dense as the solid is thin, or the wall sees each of them. A
// smeared pole hides at any depth. Its density is a spline in the complex position, so it does not
// notice where the chain bends.
#pragma once

#include <vector>

#include "rarefied/model/cut_functions.h"

namespace rarefied::mfs {

class SmearedPole {
public:
  struct Span {
    Point from, to;
    Complex scale;  ///< one over half its length; 0 between repeated knots
    Strip::Density density{}, slope{}, bend{};  ///< with its first two derivatives along z
  };

  /// The knots may repeat, up to Strip::order - 2 times.
  using Knots = std::array<Point, Strip::order + 1>;
  explicit SmearedPole(const Knots& knots);

  /// Its origin, and the centre of a disc that holds it.
  Point center() const { return center_; }
  double radius() const { return radius_; }

  const std::array<Span, Strip::order>& spans() const { return spans_; }
  /// Its series in radius / (z - center), from the first power.
  const std::array<Complex, mostTerms>& moments() const { return moments_; }

  /// Adds it, with the strengths of `pole`, to the strip between knots `span` and `span + 1`.
  void addTo(Strip& strip, std::size_t span, const Pole& pole) const;

private:
  Point center_;
  double radius_ = 0;
  std::array<Span, Strip::order> spans_;
  std::array<Complex, mostTerms> moments_{};
};

}  // namespace rarefied::mfs
