// The stretches of a loop while their curves are being fitted.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "rarefied/geometry/skeleton.h"
#include "rarefied/geometry/spline.h"

namespace rarefied {

struct Stretch {
  enum class Shape : std::uint8_t { Line, Arc, Spline } shape = Shape::Line;
  int first = 0, last = 0;  ///< points of the loop; `last` may run past its end
  /// Where the curve starts and ends, at or very near those points. A circle has its centre in
  /// `to`.
  Point from, to;
  double sweep = 0;  ///< of an arc; 0 for a line
  std::shared_ptr<const Spline> spline{};
  std::vector<int> samples{};        ///< the points that the spline was fitted to
  std::vector<double> parameters{};  ///< of those points

  std::shared_ptr<const Curve> curve() const;
  /// At the start (0) or the end (1).
  Point tangent(int end) const;
};

/// Lines, arcs and splines from each break to the next. Neighbours that are one curve are merged,
/// unless `mergeCurves` is off, and those that nearly share a tangent are made to share it.
std::vector<Stretch> fitStretches(const Loop& loop, const Skeleton& skeleton,
                                  const std::vector<bool>& breaks, bool mergeCurves);

/// Moves the joints and sweeps of lines and arcs as little as makes the flagged joints tangent.
/// Joint k is the start of stretch k.
void makeTangent(std::vector<Stretch>& stretches, const std::vector<bool>& joints);

}  // namespace rarefied
