// Points in space and their affine maps. Drawings are flattened only once their plane is known.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied::io {

inline constexpr double oneDegree = pi / 180;

struct Vec3 {
  double x = 0, y = 0, z = 0;
};

inline Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator*(double s, Vec3 a) { return {s * a.x, s * a.y, s * a.z}; }
inline bool operator==(Vec3 a, Vec3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }
inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3 a) { return std::sqrt(dot(a, a)); }
inline Vec3 unit(Vec3 a) { return length(a) > 0 ? (1 / length(a)) * a : a; }
inline double angleBetween(Vec3 a, Vec3 b) { return std::atan2(length(cross(a, b)), dot(a, b)); }

struct Box3 {
  Vec3 low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vec3 high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vec3 p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  Vec3 extent() const { return low.x <= high.x ? high - low : Vec3{}; }
  double size() const { return length(extent()); }
};

inline Box3 boxOf(const std::vector<Vec3>& points) {
  Box3 box;
  for (const Vec3 p : points) box.add(p);
  return box;
}

/// The images of the three axes and of the origin.
struct Affine {
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin;

  Vec3 direction(Vec3 v) const { return v.x * x + v.y * y + v.z * z; }
  Vec3 operator()(Vec3 p) const { return direction(p) + origin; }
};

/// Applies `b`, then `a`.
inline Affine operator*(const Affine& a, const Affine& b) {
  return {a.direction(b.x), a.direction(b.y), a.direction(b.z), a(b.origin)};
}

/// The factor by which lengths in the xy plane grow, as a mean over directions.
inline double scaleOf(const Affine& map) { return std::sqrt(length(cross(map.x, map.y))); }

/// Of a map within the xy plane; nothing if it flattens that to a line.
inline std::optional<Affine> inverseInPlane(const Affine& map) {
  const double determinant = cross(map.x, map.y).z;
  if (!std::isnormal(determinant)) return std::nullopt;
  Affine inverse{(1 / determinant) * Vec3{map.y.y, -map.x.y, 0},
                 (1 / determinant) * Vec3{-map.y.x, map.x.x, 0},
                 {0, 0, 1},
                 {}};
  inverse.origin = -1 * inverse.direction(map.origin);
  return inverse;
}

inline Affine translation(Vec3 shift) { return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, shift}; }
inline Affine scaling(Vec3 s) { return {{s.x, 0, 0}, {0, s.y, 0}, {0, 0, s.z}, {}}; }

/// The unit vector at an angle from x, exact at right angles.
inline Vec3 heading(double degrees) {
  int quarter = 0;
  const double rest = std::remquo(degrees, 90.0, &quarter) * (std::acos(-1.0) / 180);
  Vec3 v{std::cos(rest), std::sin(rest), 0};
  for (int i = 0; i < (quarter % 4 + 4) % 4; ++i) v = {-v.y, v.x, 0};
  return v;
}

inline Affine rotation(double degrees) {
  const Vec3 v = heading(degrees);
  return {v, {-v.y, v.x, 0}, {0, 0, 1}, {}};
}

/// The axes that DXF gives to the plane with this normal: its "arbitrary axis algorithm".
inline Affine planeAxes(Vec3 normal) {
  if (length(normal) == 0) return {};
  const Vec3 z = unit(normal);
  const bool nearPole = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const Vec3 x = unit(cross(nearPole ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
  return {x, cross(z, x), z, {}};
}

}  // namespace rarefied::io
