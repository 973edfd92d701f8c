#include "rarefied/geometry/regions/touches.h"

#include <algorithm>
#include <array>

#include "rarefied/error.h"

namespace rarefied::regions {
namespace {

/// About ten seconds of comparisons, and about a minute and 3 GB of overlay.
constexpr std::int64_t mostComparisons = 300'000'000, mostCrossings = 3'000'000;
/// Sides run together if they are parallel to this sine, and side by side for a quarter of the
/// shorter one or for ten times the gap.
constexpr double togetherSine = 0.2, sideShare = 0.25, gapsLong = 10;
/// Chords of curves are the same chord if their gap is under this share of their common length.
constexpr double sameChord = 1e-3;
/// Two curves are one if their curvatures agree to this share. Others only pass close by.
constexpr double sameCurvature = 0.2;

/// One side of each contour.
struct Pair {
  std::array<const Contour*, 2> contours;
  std::array<int, 2> sides;

  Segment line(int k) const { return contours[k]->side(sides[k]); }
  bool isCurved(int k) const { return contours[k]->isCurved(sides[k]); }
  Point vertexOf(const Touch& touch) const { return contours[1 - touch.host]->at(touch.guest); }
  double facing() const {
    return std::copysign(1.0, dot(line(0).to - line(0).from, line(1).to - line(1).from));
  }
  /// Of the first less that of the second, taken in the second's direction.
  double curvatureExcess() const {
    return facing() * contours[0]->curvature(sides[0]) - contours[1]->curvature(sides[1]);
  }
};

using Ends = std::array<Touch, 4>;

/// Each end of each side against the other side, or against its curve.
Ends endsOf(const Pair& pair, bool onCurves) {
  Ends ends;
  for (int k = 0; k < 4; ++k) {
    Touch& touch = ends[k];
    touch.host = k / 2;
    touch.guest = {pair.sides[1 - touch.host], 1.0 * (k % 2)};
    const Contour& host = *pair.contours[touch.host];
    const int side = pair.sides[touch.host];
    const Point p = pair.vertexOf(touch);
    const double u = onCurves ? host.project(side, p) : host.side(side).nearest(p);
    touch.station = {side, std::clamp(u, 0.0, 1.0)};
    touch.gap = magnitude(p - (onCurves ? host.at(touch.station) : host.side(side).at(u)));
  }
  return ends;
}

/// The length and the widest gap of the stretch along which the sides run together.
struct Stretch {
  double length = 0, gap = 0;
};

std::optional<Stretch> commonStretch(const Pair& pair, const Ends& ends, double reach) {
  const Point a = pair.line(0).to - pair.line(0).from;
  const Point b = pair.line(1).to - pair.line(1).from;
  if (std::abs(cross(a, b)) > togetherSine * magnitude(a) * magnitude(b)) return std::nullopt;
  Stretch stretch;
  for (const Touch& one : ends) {
    for (const Touch& other : ends) {
      if (one.gap > reach || other.gap > reach) continue;
      stretch.gap = std::max(stretch.gap, one.gap);
      // Measured along the host, so that sides which lie end to end have no common length.
      if (&one == &other) continue;
      const Segment host = pair.line(one.host);
      const double apart = std::abs(one.station.u - host.nearest(pair.vertexOf(other)));
      stretch.length = std::max(stretch.length, apart * host.length());
    }
  }
  const double shorter = std::min(magnitude(a), magnitude(b));
  if (stretch.length <= std::min(sideShare * shorter, gapsLong * stretch.gap)) return std::nullopt;
  return stretch;
}

/// On a curve whose samples are closer than the join tolerance, a vertex is within reach of sides
/// that it does not lie beside.
bool isPastEnd(const Pair& pair, const Touch& touch) {
  const Segment host = pair.line(touch.host);
  const double along = dot(pair.vertexOf(touch) - host.from, host.to - host.from) / host.length();
  const double past = std::max(-along, along - host.length());
  return past > sideShare * std::min(host.length(), pair.line(1 - touch.host).length());
}

bool areOneCurve(const Pair& pair) {
  return pair.isCurved(0) && pair.isCurved(1) &&
         std::abs(pair.curvatureExcess()) <=
             sameCurvature * std::abs(pair.contours[1]->curvature(pair.sides[1]));
}

/// The place where the curves are parallel, if they touch or overlap there.
std::optional<Touch> grazeOf(const Pair& pair, double resolution) {
  const Contour& a = *pair.contours[0];
  const Contour& b = *pair.contours[1];
  const auto opposite = [&](double u) {
    return ContourPlace{pair.sides[1], b.project(pair.sides[1], a.at({pair.sides[0], u}))};
  };
  const auto leans = [&](double u) {
    return cross(a.derivative({pair.sides[0], u}), b.derivative(opposite(u))) > 0;
  };
  // Only the part of the first side that faces the second is searched.
  double low = pair.line(0).nearest(pair.line(1).from);
  double high = pair.line(0).nearest(pair.line(1).to);
  const bool atLow = leans(low);
  if (atLow == leans(high)) return std::nullopt;
  for (int halving = 0; halving < 30; ++halving) {
    const double middle = (low + high) / 2;
    (leans(middle) == atLow ? low : high) = middle;
  }
  ContourPlace there = opposite(low);
  there.u = std::clamp(there.u, 0.0, 1.0);
  const Point offset = a.at({pair.sides[0], low}) - b.at(there);
  const bool overlap = cross(b.derivative(there), offset) * pair.curvatureExcess() < 0;
  const double depth = a.bulge(pair.sides[0]) + b.bulge(pair.sides[1]);
  if (magnitude(offset) > resolution + (overlap ? depth : 0)) return std::nullopt;
  return Touch{Touch::Kind::Grazing, 0, {pair.sides[0], low}, there, magnitude(offset)};
}

/// Whether the point belongs to the neighbour of the side that it was measured against.
bool isNearerNextSide(const Contour& host, const Touch& touch, Point p) {
  constexpr double clearlyNearer = 0.999;
  const auto [side, u] = touch.station;
  if ((u != 0 && u != 1) || host.isEnd(side + static_cast<int>(u))) return false;
  return host.side(u == 0 ? side - 1 : side + 1).distance(p) < clearlyNearer * touch.gap;
}

/// Sides that do not run together touch only where a line ends, or where there is no gap at all.
void addLoneTouches(const Pair& pair, const Ends& onSides, const Ends& onCurves, double reach,
                    double resolution, std::vector<Touch>& touches) {
  for (int k = 0; k < 4; ++k) {
    Touch touch = onCurves[k];
    const Contour& host = *pair.contours[touch.host];
    const int side = touch.station.side;
    const int vertex = touch.guest.side + static_cast<int>(touch.guest.u);
    const bool lineEnds = pair.contours[1 - touch.host]->isEnd(vertex);
    if (isNearerNextSide(host, onSides[k], pair.vertexOf(touch)) ||
        (!lineEnds && isPastEnd(pair, touch)))
      continue;
    const double allowed = lineEnds ? reach : resolution;
    if (touch.gap <= allowed) {
      touches.push_back(touch);
    } else if (onSides[k].gap <= allowed) {
      touches.push_back(onSides[k]);
    } else if (host.isMarked(side) && std::max(touch.gap, onSides[k].gap) < host.bulge(side) &&
               dot(pair.vertexOf(touch) - host.at(touch.station),
                   pair.vertexOf(touch) - host.side(side).at(onSides[k].station.u)) < 0) {
      touch.kind = Touch::Kind::Refined;
      touches.push_back(touch);
    }
  }
}

}  // namespace

void Effort::compared() {
  if (++comparisons_ <= mostComparisons) return;
  throw LimitError(
      "The outline is too intricate: more than 300 million pairs of its segments lie side by "
      "side. Simplify it, or leave out a layer.");
}

void Effort::crossed() {
  if (++crossings_ <= mostCrossings) return;
  throw LimitError(
      "The outline is too intricate: its shapes cross or touch in more than 3 million places. "
      "Merge them in the drawing, or leave out a layer.");
}

bool findTouches(const Contour& first, int i, const Contour& second, int j, double resolution,
                 std::vector<Touch>& touches) {
  const Pair pair{{&first, &second}, {i, j}};
  const double narrower = std::min(first.reach(), second.reach());
  const double exact = std::min(resolution, narrower);
  const double bulges = first.bulge(i) + second.bulge(j);
  if (!contact(pair.line(0), pair.line(1), narrower + bulges)) return false;
  const auto share = [&](const Ends& ends) {
    // Loops run counter-clockwise, so sides that go the same way are flush and leave no gap.
    const bool flush = first.isClosed() && second.isClosed() && pair.facing() > 0;
    for (Touch touch : ends) {
      if (touch.gap > narrower || isPastEnd(pair, touch)) continue;
      if (flush) touch.gap = 0;
      touches.push_back(touch);
    }
    return true;
  };
  const Ends onSides = endsOf(pair, false);
  const std::optional<Stretch> stretch = commonStretch(pair, onSides, narrower);
  if (stretch && (bulges == 0 || stretch->gap <= sameChord * stretch->length))
    return share(onSides);
  const Ends onCurves = bulges > 0 ? endsOf(pair, true) : onSides;
  const bool oneCurve = areOneCurve(pair);
  if (oneCurve && commonStretch(pair, onCurves, narrower)) return share(onCurves);

  const std::size_t before = touches.size();
  addLoneTouches(pair, onSides, onCurves, narrower, exact, touches);
  if (touches.size() > before || contact(pair.line(0), pair.line(1), 0)) return true;
  // Polygons that are apart stay apart, unless their curves are known and not only guessed.
  const bool known =
      (!pair.isCurved(0) || first.isMarked(i)) && (!pair.isCurved(1) || second.isMarked(j));
  if (bulges == 0 || oneCurve || !known) return false;
  const std::optional<Touch> graze = grazeOf(pair, exact);
  if (graze) touches.push_back(*graze);
  return graze.has_value();
}

bool anyNearbySides(const Contour& first, const Contour& second, double resolution, Effort& effort,
                    const std::function<bool(int, int)>& visit) {
  // The sides of the one that has fewer are looked up in the tree of the other.
  const bool swapped = first.sides() > second.sides();
  const Contour& few = swapped ? second : first;
  const Contour& many = swapped ? first : second;
  const double margin = std::max(std::min(few.reach(), many.reach()), resolution);
  bool found = false;
  few.tree().overlapping(many.box().grown(few.largestBulge() + margin), [&](int i) {
    if (found) return;
    effort.compared();
    const Box box = few.side(i).box().grown(margin + few.bulge(i) + many.largestBulge());
    many.tree().overlapping(box, [&](int j) {
      effort.compared();
      found = found || (swapped ? visit(j, i) : visit(i, j));
    });
  });
  return found;
}

bool meet(const Contour& first, const Contour& second, double resolution, Effort& effort) {
  std::vector<Touch> touches;
  return anyNearbySides(first, second, resolution, effort, [&](int i, int j) {
    return findTouches(first, i, second, j, resolution, touches);
  });
}

std::optional<ContourPlace> stationNear(const Contour& contour, Point p, double reach,
                                        const std::function<bool(int)>& accept) {
  std::optional<ContourPlace> best;
  contour.tree().overlapping(Box{p, p}.grown(reach + contour.largestBulge()), [&](int side) {
    if (accept && !accept(side)) return;
    const ContourPlace station{side, std::clamp(contour.project(side, p), 0.0, 1.0)};
    const double gap = std::min(magnitude(contour.at(station) - p), contour.side(side).distance(p));
    if (gap > reach) return;
    reach = gap;
    best = station;
  });
  return best;
}

}  // namespace rarefied::regions
