#include "rarefied/geometry/frame.h"

#include <algorithm>
#include <cmath>

#include "rarefied/error.h"
#include "rarefied/support/text.h"

namespace rarefied {
namespace {

/// How far a point may lie from the plane, relative to the outline's size.
constexpr double flatness = 1e-4;
/// Farther from the origin than this, differences of coordinates overflow.
constexpr double largestCoordinate = 1e300;

Vector3 operator-(const Vector3& a, const Vector3& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}
Vector3 operator+(const Vector3& a, const Vector3& b) {
  return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}
Vector3 operator*(double s, const Vector3& a) { return {s * a[0], s * a[1], s * a[2]}; }
double dot3(const Vector3& a, const Vector3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Vector3 cross3(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
double norm(const Vector3& a) { return std::hypot(a[0], a[1], a[2]); }
Vector3 unit3(const Vector3& a) {
  const double length = norm(a);
  return {a[0] / length, a[1] / length, a[2] / length};
}

template <class Measure>
const Vector3& farthest(const std::vector<Vector3>& points, Measure measure) {
  return *std::max_element(points.begin(), points.end(), [&](const Vector3& a, const Vector3& b) {
    return measure(a) < measure(b);
  });
}

/// The normal of a large triangle among points that span about one unit, and one of its corners.
std::array<Vector3, 2> spanningPlane(const std::vector<Vector3>& points) {
  const Vector3 a = farthest(points, [](const Vector3& p) { return dot3(p, p); });
  const Vector3 b = farthest(points, [&](const Vector3& p) { return dot3(p - a, p - a); });
  const Vector3 c = farthest(points, [&](const Vector3& p) {
    const Vector3 area = cross3(b - a, p - a);
    return dot3(area, area);
  });
  const Vector3 normal = cross3(b - a, c - a);
  if (norm(normal) > 1e-12) return {unit3(normal), a};
  // Any plane holds a straight line; the search for loops reports that it encloses nothing.
  const Vector3 along = unit3(b - a);
  return {unit3(cross3(along, std::abs(along[0]) < 0.5 ? Vector3{1, 0, 0} : Vector3{0, 1, 0})), a};
}

void setAxes(Frame& frame, const Vector3& normal) {
  std::size_t main = 2;
  for (const std::size_t axis : {1U, 0U}) {
    if (std::abs(normal[axis]) > std::abs(normal[main]) + 1e-6) main = axis;
  }
  frame.normal = (normal[main] < 0 ? -1.0 : 1.0) * normal + Vector3{};  // the sum clears -0
  Vector3 next{};
  next[(main + 1) % 3] = 1;
  frame.xAxis = unit3(next - dot3(next, frame.normal) * frame.normal);
  frame.yAxis = cross3(frame.normal, frame.xAxis) + Vector3{};
}

}  // namespace

Point Frame::toPlane(const Vector3& position) const {
  return vectorToPlane(position - origin) / length;
}

Vector3 Frame::toSpace(Point position) const { return origin + vectorToSpace(length * position); }

Point Frame::vectorToPlane(const Vector3& vector) const {
  return {dot3(vector, xAxis), dot3(vector, yAxis)};
}

Vector3 Frame::vectorToSpace(Point vector) const {
  return vector.real() * xAxis + vector.imag() * yAxis;
}

Point Frame::inPlane(const Vector3& vector, const std::string& name) const {
  if (!std::isfinite(vector[0] + vector[1] + vector[2])) {
    throw InputError(name + " " + rarefied::describe(vector) + " is not finite.");
  }
  if (std::abs(dot3(vector, normal)) > 1e-3 * norm(vector)) {
    throw InputError(name + " " + rarefied::describe(vector) +
                     " must lie in the plane of the outline, whose normal is " +
                     rarefied::describe(normal) + ".");
  }
  return vectorToPlane(vector);
}

std::string Frame::describe(Point position) const {
  Vector3 place = toSpace(position);
  for (double& coordinate : place) {
    if (std::abs(coordinate) < 1e-12 * length) coordinate = 0;
  }
  return rarefied::describe(place);
}

std::string describe(double value) {
  return std::isnan(value) ? "NaN" : support::withDigits(value + 0.0, 6);
}

std::string describe(const Vector3& vector) {
  return "(" + describe(vector[0]) + ", " + describe(vector[1]) + ", " + describe(vector[2]) + ")";
}

Frame findPlane(const std::vector<Vector3>& points) {
  if (points.empty()) throw InputError("The outline has no points.");
  Vector3 low = points[0];
  Vector3 high = low;
  for (const Vector3& p : points) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (!(std::abs(p[axis]) < largestCoordinate)) {
        throw InputError(
            "The outline has a point that is not finite (NaN or infinite): " + describe(p) + ".");
      }
      low[axis] = std::min(low[axis], p[axis]);
      high[axis] = std::max(high[axis], p[axis]);
    }
  }
  const Vector3 extent = high - low;
  if (norm(extent) < 1 / largestCoordinate) {
    throw InputError("The outline has no closed loop: all its points are at " + describe(low) +
                     ".");
  }
  Frame frame;
  frame.origin = 0.5 * (low + high);
  frame.length = std::ldexp(1.0, std::ilogb(norm(extent)));  // a power of two scales exactly
  for (const std::size_t axis : {2U, 1U, 0U}) {
    if (extent[axis] > 1e-7 * frame.length) continue;
    Vector3 normal{};
    normal[axis] = 1;
    setAxes(frame, normal);
    return frame;
  }

  std::vector<Vector3> scaled;
  scaled.reserve(points.size());
  for (const Vector3& p : points) scaled.push_back(1 / frame.length * (p - frame.origin));
  const std::array<Vector3, 2> plane = spanningPlane(scaled);
  const auto height = [&](const Vector3& p) { return std::abs(dot3(p - plane[1], plane[0])); };
  const Vector3 worst = farthest(scaled, height);
  const double singlePrecision = 2.4e-7 * norm(frame.origin) / frame.length;
  if (height(worst) > flatness + std::min(singlePrecision, 100 * flatness)) {
    throw InputError("The outline is not planar: the point " +
                     describe(frame.origin + frame.length * worst) + " lies " +
                     describe(height(worst) * frame.length) +
                     " from the plane through its extreme points. Slice or project it first.");
  }
  setAxes(frame, plane[0]);
  frame.origin = frame.origin + frame.length * dot3(plane[1], plane[0]) * plane[0];
  return frame;
}

}  // namespace rarefied
