// Line segments in space, as they come from a file or a pipeline.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "rarefied/geometry/frame.h"
#include "rarefied/geometry/polyline.h"

namespace rarefied {

/// The numbers are those of the property `Domain`.
enum class Domain : std::uint8_t {
  External = 0,  ///< gas outside the outermost loops
  Enclosed = 1,  ///< gas inside the outermost loop, round the loops within it
};

/// Segments may come in any order and direction, and need not share their points. Wall data refers
/// to points and segments by their index here. Points that no segment uses are ignored.
struct Outline {
  std::vector<Vector3> points;
  std::vector<std::array<int, 2>> segments;
  std::vector<PointKind> kinds{};  ///< one for each point, or empty when nothing is known
  std::vector<int> layers{};       ///< one for each segment, or empty when all are on layer 0
  /// For each segment, whether its polyline is `filled`. Those past the end of this list are not.
  std::vector<bool> filled{};

  /// Whether they have the same shape, on whatever layers.
  bool operator==(const Outline& other) const {
    return points == other.points && segments == other.segments && kinds == other.kinds;
  }
};

/// The polylines in the plane z = 0. Points and segments keep their order.
Outline toOutline(const std::vector<Polyline>& polylines);

}  // namespace rarefied
