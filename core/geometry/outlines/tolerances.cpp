#include "rarefied/geometry/outlines/tolerances.h"

#include <algorithm>
#include <cmath>

#include "rarefied/geometry/broken_loops.h"
#include "rarefied/geometry/heal/part_scale.h"
#include "rarefied/geometry/regions/enclosure.h"
#include "rarefied/geometry/regions/stages.h"

namespace rarefied::regions {
namespace {

/// Of the size. Gaps this narrow are closed even if `JoinTolerance` is 0.
constexpr double leastJoin = 1e-9;

/// Half the spacing of the numbers that the points are stored in. Numbers with few bits, such as
/// integers, fit single precision without having been rounded to it.
double roundingOf(const Outline& outline, const std::vector<bool>& leftOut, const Frame& frame) {
  double largest = 0;
  bool single = true;
  bool rounded = false;
  for (std::size_t s = 0; s < outline.segments.size(); ++s) {
    for (std::size_t axis = 0; axis < 3 && !leftOut[s]; ++axis) {
      if (std::abs(frame.normal[axis]) == 1) continue;
      for (const int point : outline.segments[s]) {
        const double coordinate = outline.points[point][axis];
        largest = std::max(largest, std::abs(coordinate));
        if (!single) continue;
        int exponent = 0;
        const double bits = std::ldexp(std::frexp(coordinate, &exponent), 24);
        single = bits == std::floor(bits);
        rounded = rounded || std::fmod(bits, 16) != 0;
      }
    }
  }
  return largest * (single && rounded ? 0x1p-24 : 0x1p-52) / frame.length;
}

Tolerances tolerancesFor(double size, double rounding, double joinTolerance) {
  return {size, std::max(std::max(joinTolerance, leastJoin) * size, 3 * rounding), rounding};
}

bool liesRound(const std::vector<Point>& polygon, Point p) {
  return boxOf(polygon).holds({p, p}) && SegmentTree::ofPolygon(polygon).surrounds(p);
}

/// Moves the ends of the segments that a loop was joined from to where they were joined.
void closeInPlace(const Loop& loop, const Outline& outline, std::vector<Point>& points) {
  for (int i = 0; i < sizeOf(loop.points); ++i) {
    const Origin& origin = loop.origins[i];
    for (const int end : {0, 1}) {
      const double t = origin.along[end];
      if (t != 0 && t != 1) continue;
      points[outline.segments[origin.segment][t == 0 ? 0 : 1]] =
          loop.points[wrapped(i + end, sizeOf(loop.points))];
    }
  }
}

/// The frames round `GasPoint`, when gaps up to `join` are closed. In an external domain a curve
/// that is nearly closed is one too.
std::vector<Loop> findFrames(const Drawn& drawn, double join, const Context& context) {
  const Point gasPoint = context.gasPoint.value_or(0);
  const bool enclosed = context.domain == Domain::Enclosed;
  Repairs unreported;
  Context trial{context.tolerances, context.frame, unreported, context.featureAngle,
                context.domain};
  trial.tolerances.join = join;
  trial.gasPoint = gasPoint;
  trial.fills = context.fills;
  Joined joined = findLoops(drawn, trial);
  std::vector<Loop> round;
  for (std::vector<Loop>* loops : {&joined.loops, &joined.thinLoops}) {
    for (Loop& loop : *loops) {
      if (liesRound(loop.points, gasPoint) && (enclosed || context.fillOf(loop.layer) != Fill::Gas))
        round.push_back(std::move(loop));
    }
  }
  if (!enclosed) {
    for (std::vector<Point>& curve : joined.openCurves) {
      if (liesRound(curve, gasPoint) && findBrokenLoops({curve}).back().nearlyClosed())
        round.emplace_back().points = std::move(curve);
    }
    return round;
  }
  const std::vector<Shape> shapes = shapesOf(std::move(round), trial);
  std::vector<Loop> frames;
  for (int k = 0; k + 1 < sizeOf(shapes); ++k) {
    if (isFrame(shapes[k], shapes.back(), trial)) frames.push_back(shapes[k].chain());
  }
  return frames;
}

}  // namespace

Tolerances tolerancesOf(const Outline& outline, const std::vector<Point>& points,
                        const Frame& plane, double joinTolerance) {
  const std::vector<bool> none(outline.segments.size());
  return tolerancesFor(diameterOf(points), roundingOf(outline, none, plane), joinTolerance);
}

void scaleToFramedParts(const Outline& outline, std::vector<Point>& points, double joinTolerance,
                        Context& context) {
  if (!context.gasPoint) return;
  // A raised tolerance may drop the parts at this scale, so it is tried only if it is needed.
  const Tolerances& whole = context.tolerances;
  double join = std::min(
      whole.join, tolerancesFor(whole.size, whole.rounding, GeometrySettings().joinTolerance).join);
  std::vector<Loop> frames = findFrames({outline, points}, join, context);
  if (frames.empty() && join < whole.join) {
    join = whole.join;
    frames = findFrames({outline, points}, join, context);
  }
  if (frames.empty()) return;

  std::vector<Segment> sides;
  double widestGap = 0;
  for (const Loop& frame : frames) {
    for (int i = 0; i < sizeOf(frame.points); ++i) sides.push_back(sideOf(frame.points, i));
    widestGap = std::max(widestGap, frame.widestGap);
  }
  const SegmentTree edges(std::move(sides));
  const double reach = std::max(2 * widestGap, whole.resolution());
  std::vector<bool> leftOut(outline.segments.size());
  std::vector<Point> kept;
  for (std::size_t s = 0; s < leftOut.size(); ++s) {
    const Segment line{points[outline.segments[s][0]], points[outline.segments[s][1]]};
    const auto isOnFrame = [&](double t) { return edges.nearest(line.at(t), reach) >= 0; };
    leftOut[s] = isOnFrame(0.5) && isOnFrame(0) && isOnFrame(1);
    if (!leftOut[s]) kept.insert(kept.end(), {line.from, line.to});
  }
  if (kept.empty() || diameterOf(kept) < leastJoin * whole.size) return;
  for (const Loop& frame : frames) {
    if (frame.widestGap > 0) closeInPlace(frame, outline, points);
  }
  context.tolerances =
      tolerancesFor(diameterOf(kept), roundingOf(outline, leftOut, context.frame), joinTolerance);
}

}  // namespace rarefied::regions
