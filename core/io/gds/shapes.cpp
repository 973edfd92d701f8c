#include "rarefied/io/gds/shapes.h"

#include <algorithm>
#include <set>
#include <utility>

#include "rarefied/io/areas/wide_line.h"

namespace rarefied::io {
namespace {

/// A path that comes back to its start turning less than this is a sampled ring. Its flush ends
/// would leave a crack between them.
constexpr double ringTurn = pi / 6;

/// GDSII has no holes, so a polygon reaches one along a cut, and passes the cut's ends twice.
bool hasCut(const Polyline& loop) {
  std::set<std::pair<double, double>> seen;
  return !std::all_of(loop.points.begin() + 1, loop.points.end(),
                      [&](Point p) { return seen.emplace(p.real(), p.imag()).second; });
}

/// Of the loops that an overlay gives, which have the area on their left.
std::vector<GdsOutline> outlinesOfArea(Loops loops, bool thin) {
  std::vector<GdsOutline> outlines;
  for (Polyline& loop : loops) {
    const bool isHole = signedArea(loop.points) < 0;
    SmoothedLoop smooth = smoothed(loop, thin);
    outlines.push_back({std::move(loop), true, true, isHole, std::move(smooth)});
  }
  return outlines;
}

std::vector<GdsOutline> outlinesOfPolygon(Polyline loop) {
  if (loop.points.front() != loop.points.back()) loop.points.push_back(loop.points.front());
  if (loop.points.size() < 4) return {};
  if (hasCut(loop)) return outlinesOfArea(unionOf({{{loop}}}), true);
  return {{loop, true, signedArea(loop.points) >= 0, false, smoothed(loop, true)}};
}

Pen penOf(const GdsShape& shape, const std::vector<Point>& points, double magnification) {
  Pen pen;
  pen.width = shape.width < 0 ? -shape.width / magnification : shape.width;
  pen.join = Join::Squared;
  pen.roundEnds = shape.ends == GdsShape::Round;
  if (shape.ends == GdsShape::Square) pen.extensions = {pen.width / 2, pen.width / 2};
  if (shape.ends == GdsShape::Extended) pen.extensions = shape.extensions;
  const std::size_t n = points.size();
  const bool leavesGap = pen.extensions[0] + pen.extensions[1] < 0;
  pen.joinsEnds =
      n > 3 && !leavesGap &&
      std::abs(turnBetween(points[n - 1] - points[n - 2], points[1] - points[0])) < ringTurn;
  return pen;
}

}  // namespace

std::vector<GdsOutline> outlinesOf(const GdsShape& shape, double magnification,
                                   const Sketch& sketch) {
  Polyline line{shape.points, {}, 0};
  line.points.erase(std::unique(line.points.begin(), line.points.end()), line.points.end());
  if (!shape.isPath) return outlinesOfPolygon(std::move(line));
  line.points = withoutZigzag(std::move(line.points), std::abs(shape.width));
  if (shape.width == 0 || sketch.options().lineWidths == LineWidths::MiddleLines) return {{line}};
  Path path(inSpace(line.points[0]));
  for (const Point p : line.points) path.lineTo(inSpace(p));
  const Pen pen = penOf(shape, line.points, magnification);
  return outlinesOfArea(areaCovered(path, pen, sketch.limits().points), false);
}

}  // namespace rarefied::io
