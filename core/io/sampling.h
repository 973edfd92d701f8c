// Where to put points on exact curves so that the curve can be rebuilt from them.
#pragma once

#include <cstddef>
#include <vector>

#include "rarefied/io/path.h"

namespace rarefied::io {

inline constexpr double largestTurn = 2.5 * pi / 180;  ///< from one sample to the next
inline constexpr int leastIntervals = 8;               ///< on one span
inline constexpr std::size_t highestDegree = 25;

/// One arc or Bezier span of a path, for t from 0 to 1.
struct PathSpan {
  const Control* controls = nullptr;
  std::size_t degree = 0;
  double sweep = 0;  ///< 0 for a Bezier span

  struct Value {
    Vec3 point, tangent;  ///< the tangent is the derivative, up to a constant factor
  };
  Value at(double t) const;
};

/// Appends the points after the first of spans that join smoothly, all Smooth but for cusps.
/// A stroke that has tangents gets theirs too. Throws LimitError when the stroke would pass
/// `mostPoints`.
void sampleSpans(const std::vector<PathSpan>& spans, std::size_t mostPoints, Stroke& stroke);

}  // namespace rarefied::io
