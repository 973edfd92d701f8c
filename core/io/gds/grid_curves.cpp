#include "rarefied/io/gds/grid_curves.h"

#include <algorithm>
#include <numeric>

#include "rarefied/io/areas/area.h"

namespace rarefied::io {
namespace {

constexpr double cornerTurn = pi / 3;
/// A side this many times as long as its neighbour is straight, and ends there.
constexpr double straightSideRatio = 8;
/// The lengths below are in database units. Rounding moves a point by up to half a diagonal.
constexpr double rounding = 0.75;
/// Rounding turns a side shorter than this by 7 degrees or more.
constexpr double shortSide = 8;
/// Short sides are samples of a curve only if so many come in a row.
constexpr int fewestSamples = 12;
/// Of a step's length: the bulge of an arc of 14 degrees. Any more is a corner.
constexpr double largestBulge = 0.03;
/// On a larger circle the rounding is small enough to be told from the shape.
constexpr double smallRadius = 2000;
/// Fewer sides than this between two corners are too few to show an arc.
constexpr int fewestSides = 4;

/// Puts the vertices of a small circle back on it, if that is what they are.
void restoreCircle(std::vector<Point>& points) {
  const int n = sizeOf(points) - 1;
  if (n <= fewestSamples || points.front() != points.back()) return;
  Point mean = 0;
  for (int i = 0; i < n; ++i) mean += points[i] / (1.0 * n);
  // Kasa's least-squares fit, in complex form about the mean.
  double spread = 0;
  Point squares = 0, skew = 0;
  for (int i = 0; i < n; ++i) {
    const Point p = points[i] - mean;
    spread += std::norm(p);
    squares += p * p;
    skew += std::norm(p) * p;
  }
  const Point offset =
      (spread * skew - squares * std::conj(skew)) / (spread * spread - std::norm(squares));
  const Point centre = mean + offset;
  const double radius = std::sqrt(spread / n + std::norm(offset));
  const auto isOn = [&](Point p) { return std::abs(magnitude(p - centre) - radius) <= rounding; };
  const bool round =
      magnitude(offset) < radius / 2 && radius > 2 * shortSide && radius < smallRadius;
  if (!round || !std::all_of(points.begin(), points.end(), isOn)) return;
  for (Point& p : points) p = centre + (p - centre) * (radius / magnitude(p - centre));
}

/// The same for the vertices of a polygon between two corners, which stay where they are.
void restoreArc(std::vector<Point>& polygon, int first, int last) {
  const auto at = [&](int i) -> Point& { return polygon[wrapped(i, sizeOf(polygon))]; };
  const Point middle = (at(first) + at(last)) / 2.0;
  const double half = magnitude(at(last) - middle);
  const Point normal = Point(0, 1) * (at(last) - middle) / half;
  // The least-squares centre on the bisector of the chord.
  double moment = 0;
  double heights = 0;
  for (int i = first + 1; i < last; ++i) {
    const double height = dot(at(i) - middle, normal);
    moment += height * (std::norm(at(i) - middle) - half * half);
    heights += height * height;
  }
  const Point centre = middle + normal * (moment / (2 * heights));
  const double radius = magnitude(at(first) - centre);
  if (!(radius > 2 * shortSide && radius < smallRadius)) return;
  for (int i = first + 1; i < last; ++i) {
    if (std::abs(magnitude(at(i) - centre) - radius) > 1.5 * rounding) return;  // its ends' too
  }
  for (int i = first + 1; i < last; ++i)
    at(i) = centre + (at(i) - centre) * (radius / magnitude(at(i) - centre));
}

/// Vertices from `first` to `last`, at equal steps of a little more than `least`.
std::vector<int> evenPicks(const std::vector<Point>& points, int first, int last, double least) {
  double length = 0;
  for (int i = first; i < last; ++i) length += sideOf(points, i).length();
  const int steps = std::clamp(static_cast<int>(length / (1.5 * least)), 1, last - first);
  std::vector<int> picks{first};
  double along = 0;
  for (int i = first; i + 1 < last && sizeOf(picks) < steps; ++i) {
    along += sideOf(points, i).length();
    if (along + sideOf(points, i + 1).length() / 2 >= length * sizeOf(picks) / steps)
      picks.push_back(i + 1);
  }
  picks.push_back(last);
  return picks;
}

/// Of each step between the picks that would cut off a corner, the vertex that is farthest from it.
std::vector<int> cornersCut(const std::vector<Point>& points, const std::vector<int>& picks) {
  std::vector<int> corners;
  for (std::size_t k = 1; k < picks.size(); ++k) {
    const Segment step{points[picks[k - 1]], points[picks[k]]};
    const auto farthest =
        std::max_element(points.begin() + picks[k - 1], points.begin() + picks[k],
                         [&](Point a, Point b) { return step.distance(a) < step.distance(b); });
    if (step.distance(*farthest) > 2 * rounding + largestBulge * step.length())
      corners.push_back(static_cast<int>(farthest - points.begin()));
  }
  return corners;
}

/// Appends the indices of those points after `first`, up to `last`, that show the curve and its
/// corners.
void addThinned(const std::vector<Point>& points, int first, int last, double least,
                std::vector<int>& kept) {
  std::vector<int> ends = cornersCut(points, evenPicks(points, first, last, least));
  ends.push_back(last);
  for (const int end : ends) {
    const std::vector<int> picks = evenPicks(points, first, end, least);
    if (end - first >= fewestSamples && cornersCut(points, picks).empty()) {
      kept.insert(kept.end(), picks.begin() + 1, picks.end());
    } else {
      for (int i = first + 1; i <= end; ++i) kept.push_back(i);
    }
    first = end;
  }
}

/// Marks the vertices that turn too sharply to sample a curve, and those where a line meets one.
/// Unmarked, the even teeth of a comb would pass for the pixels of an image, and a line would run
/// on into its bend for as long as rounding hides the difference.
void markCorners(Polyline& line) {
  const std::vector<Point>& points = line.points;
  const int n = sizeOf(points);
  const bool closed = isClosed(line);
  line.kinds.resize(n);
  for (int i = closed ? 0 : 1; i < (closed ? n : n - 1); ++i) {
    const Point before = points[i > 0 ? i - 1 : n - 2];
    const Point after = points[i + 1 < n ? i + 1 : 1];
    const Point in = points[i] - before;
    const Point out = after - points[i];
    const double ratio = magnitude(in) / magnitude(out);
    if (std::abs(turnBetween(in, out)) > cornerTurn ||
        std::max(ratio, 1 / ratio) > straightSideRatio)
      line.kinds[i] = PointKind::Corner;
  }
}

/// Restores the arcs between the corners and the pinned vertices of a closed loop.
void restoreArcs(Polyline& loop, const std::vector<bool>& pinned) {
  loop.points.pop_back();
  const int n = sizeOf(loop.points);
  std::vector<int> ends;
  for (int i = 0; i < n; ++i) {
    if (loop.kinds[i] == PointKind::Corner || pinned[i]) ends.push_back(i);
  }
  for (std::size_t k = 0; k < ends.size() && ends.size() > 1; ++k) {
    const int last = k + 1 < ends.size() ? ends[k + 1] : ends[0] + n;
    if (last - ends[k] >= fewestSides) restoreArc(loop.points, ends[k], last);
  }
  loop.points.push_back(loop.points[0]);
}

/// The indices of the points that remain when runs of sides shorter than `least` are thinned.
std::vector<int> thinned(const std::vector<Point>& points, double least,
                         const std::vector<bool>& pinned) {
  std::vector<int> kept{0};
  for (int first = 0, last = 0; first + 1 < sizeOf(points); first = last) {
    bool slanted = false;  // steps along the axes alone were drawn so
    for (; last + 1 < sizeOf(points) && sideOf(points, last).length() < least; ++last) {
      if (last > first && pinned[last]) break;
      const Point side = points[last + 1] - points[last];
      slanted = slanted || side.real() * side.imag() != 0;
    }
    last = std::max(last, first + 1);
    if (slanted) {
      addThinned(points, first, last, least, kept);
    } else {
      for (int i = first + 1; i <= last; ++i) kept.push_back(i);
    }
  }
  return kept;
}

}  // namespace

SmoothedLoop smoothed(const Polyline& loop, bool thin, const std::vector<bool>& pinned) {
  std::vector<Point> points = loop.points;
  std::vector<bool> fixed = pinned;
  fixed.resize(points.size());
  SmoothedLoop result;
  if (thin && points.size() > fewestSamples) {
    if (pinned.empty()) restoreCircle(points);
    result.sources = thinned(points, shortSide, fixed);
  } else {
    result.sources.resize(points.size());
    std::iota(result.sources.begin(), result.sources.end(), 0);
  }
  result.sources.back() = 0;
  std::vector<bool> stillFixed;
  for (const int i : result.sources) {
    result.line.points.push_back(points[i]);
    stillFixed.push_back(fixed[i]);
  }
  if (!thin) result.line.kinds = loop.kinds;
  markCorners(result.line);
  restoreArcs(result.line, stillFixed);
  return result;
}

std::vector<Point> withoutZigzag(std::vector<Point> points, double width) {
  if (points.size() <= fewestSamples) return points;
  restoreCircle(points);
  // A side of length L turns by about 1 / L, which slides the edge of a path along by width / 2 L.
  // That must be a small part of L.
  const double least = std::max(shortSide, std::sqrt(2 * width));
  std::vector<Point> kept;
  for (const int i : thinned(points, least, std::vector<bool>(points.size())))
    kept.push_back(points[i]);
  return kept;
}

}  // namespace rarefied::io
