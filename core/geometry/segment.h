// Distances and crossings of straight segments, and measures of closed polygons.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "rarefied/geometry/box.h"

namespace rarefied {

/// Several times faster than std::abs, which guards against an overflow that scaled points lack.
inline double magnitude(Point p) { return std::sqrt(dot(p, p)); }

/// The angle from one direction to another, positive to the left.
inline double turnBetween(Point from, Point to) {
  return std::atan2(cross(from, to), dot(from, to));
}

/// The index i brought into 0 .. n - 1.
inline int wrapped(int i, int n) { return i >= 0 && i < n ? i : (i % n + n) % n; }

template <class Container>
int sizeOf(const Container& container) {
  return static_cast<int>(container.size());
}

struct Segment {
  Point from, to;

  Point at(double t) const { return from + t * (to - from); }
  double length() const { return magnitude(to - from); }
  /// The parameter of the nearest point.
  double nearest(Point p) const {
    const double square = dot(to - from, to - from);
    return square > 0 ? std::clamp(dot(p - from, to - from) / square, 0.0, 1.0) : 0;
  }
  double distance(Point p) const { return magnitude(p - at(nearest(p))); }
  Box box() const {
    Box result;
    result.add(from);
    result.add(to);
    return result;
  }
};

/// The parameter on `a` of a place where it crosses `b` or comes within `reach` of it.
inline std::optional<double> contact(const Segment& a, const Segment& b, double reach) {
  const double start = cross(b.to - b.from, a.from - b.from);
  const double end = cross(b.to - b.from, a.to - b.from);
  if (start * end < 0) {
    // The distance test rejects what rounding makes of collinear segments.
    const double t = start / (start - end);
    if (b.distance(a.at(t)) <= reach + 1e-14) return t;
  }
  if (b.distance(a.from) <= reach) return 0.0;
  if (b.distance(a.to) <= reach) return 1.0;
  if (a.distance(b.from) <= reach) return a.nearest(b.from);
  if (a.distance(b.to) <= reach) return a.nearest(b.to);
  return std::nullopt;
}

/// A polygon lists each vertex once; its side i leaves vertex i.
inline Segment sideOf(const std::vector<Point>& polygon, int i) {
  return {polygon[wrapped(i, sizeOf(polygon))], polygon[wrapped(i + 1, sizeOf(polygon))]};
}

inline double turnAt(const std::vector<Point>& polygon, int i) {
  const Segment before = sideOf(polygon, i - 1);
  return turnBetween(before.to - before.from, sideOf(polygon, i).to - before.to);
}

inline double signedArea(const std::vector<Point>& polygon) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  }
  return twice / 2;
}

inline double perimeter(const std::vector<Point>& polygon) {
  double sum = 0;
  for (int i = 0; i < sizeOf(polygon); ++i) sum += sideOf(polygon, i).length();
  return sum;
}

inline Box boxOf(const std::vector<Point>& points) {
  Box box;
  for (const Point p : points) box.add(p);
  return box;
}

}  // namespace rarefied
