// The smooth curve through samples that lie on no line or arc.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rarefied/geometry/spline.h"

namespace rarefied {

struct CurveSamples {
  std::vector<Point> points;  ///< a closed curve repeats its first point
  bool closed = false;
  double noise = 0;                                ///< rms; 0 for exact points
  std::array<std::optional<Point>, 2> tangents{};  ///< unit vectors to be met at the ends
};

struct SmoothCurve {
  std::optional<Spline> spline;    ///< empty if every spline tried swings about between the points
  std::vector<double> parameters;  ///< of the points
  int trouble = 0;                 ///< then, the inner point at which to break the curve
};

/// A spline of degree five or seven (three, where that would ring) with as few knots as the noise
/// allows.
SmoothCurve fitSmoothCurve(const CurveSamples& samples);

}  // namespace rarefied
