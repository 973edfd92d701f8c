// How the bends of a curve limit the scale of the flow along it.
#pragma once

#include <vector>

#include "rarefied/geometry/curve.h"

namespace rarefied::detail {

/// Parameters from 0 to 1 that cut a curve into nearly straight spans.
std::vector<double> straightSpans(const Curve& curve);

/// A length that follows the radius of curvature, and grows only gradually away from a tight bend.
class Bends {
public:
  Bends(const Curve& curve, double limit);

  double scaleAt(double t) const;
  /// The least scale strictly between two parameters.
  double least(double from, double to) const;

private:
  std::vector<double> parameters_, scales_;
};

}  // namespace rarefied::detail
