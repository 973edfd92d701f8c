#include "rarefied/io/gds/shapes.h"

#include <algorithm>
#include <set>
#include <utility>

#include "rarefied/io/areas/wide_line.h"
#include "rarefied/io/gds/grid_curves.h"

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

Loops outlinesOfPolygon(Polyline loop) {
  if (loop.points.front() != loop.points.back()) loop.points.push_back(loop.points.front());
  if (loop.points.size() < 4) return {};
  Loops loops = hasCut(loop) ? unionOf({{{loop}}}) : Loops{loop};
  for (Polyline& each : loops) {
    each = {withoutZigzag(std::move(each.points)), {}, 0};
    markCorners(each);
    restoreArcs(each);
  }
  return loops;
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

Loops outlinesOf(const GdsShape& shape, double magnification, const Sketch& sketch) {
  Polyline line{shape.points, {}, 0};
  line.points.erase(std::unique(line.points.begin(), line.points.end()), line.points.end());
  if (!shape.isPath) return outlinesOfPolygon(std::move(line));
  line.points = withoutZigzag(std::move(line.points), std::abs(shape.width));
  if (shape.width == 0 || sketch.options().lineWidths == LineWidths::MiddleLines) return {line};
  Path path(inSpace(line.points[0]));
  for (const Point p : line.points) path.lineTo(inSpace(p));
  Loops loops = areaCovered(path, penOf(shape, line.points, magnification), sketch.limits().points);
  for (Polyline& loop : loops) {
    markCorners(loop);
    restoreArcs(loop);
  }
  return loops;
}

}  // namespace rarefied::io
