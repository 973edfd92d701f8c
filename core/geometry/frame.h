// The map between the input's coordinates and the plane in which the flow is solved.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied {

using Vector3 = std::array<double, 3>;

/// The point x + iy of the plane is `origin + length (x xAxis + y yAxis)` in the input.
struct Frame {
  Vector3 origin{0, 0, 0};
  Vector3 xAxis{1, 0, 0};
  Vector3 yAxis{0, 1, 0};
  Vector3 normal{0, 0, 1};  ///< xAxis x yAxis
  double length = 1;

  Point toPlane(const Vector3& position) const;
  Vector3 toSpace(Point position) const;
  /// Vectors are turned but not scaled. The part along the normal is dropped.
  Point vectorToPlane(const Vector3& vector) const;
  Vector3 vectorToSpace(Point vector) const;
  /// Like `vectorToPlane`, but throws InputError, naming the vector, if it leaves the plane.
  Point inPlane(const Vector3& vector, const std::string& name) const;
  /// "(x, y, z)" in the input's coordinates, for messages.
  std::string describe(Point position) const;
};

/// Six significant digits, whatever the locale.
std::string describe(double value);
std::string describe(const Vector3& vector);

/// The plane of the points, scaled so that they span about one unit. The normal's largest component
/// is positive, and the axes are (x, y), (y, z) or (z, x) for a plane normal to z, x or y. Throws
/// InputError if the points are not finite or not in one plane.
Frame findPlane(const std::vector<Vector3>& points);

}  // namespace rarefied
