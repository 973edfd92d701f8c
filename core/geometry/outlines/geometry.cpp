#include "rarefied/geometry/geometry.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/geometry/fit_walls.h"
#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/heal/part_scale.h"
#include "rarefied/geometry/outlines/tolerances.h"
#include "rarefied/geometry/regions/covers.h"
#include "rarefied/geometry/regions/layer_joins.h"
#include "rarefied/geometry/regions/stages.h"
#include "rarefied/geometry/spline.h"

namespace rarefied {
namespace {

void checkSettings(const GeometrySettings& settings) {
  const auto require = [](bool met, const std::string& rule, double value) {
    if (!met) throw InputError(rule + ", not " + describe(value) + ".");
  };
  require(settings.referenceLength >= 0 && std::isfinite(settings.referenceLength),
          "ReferenceLength must be positive, or 0 for automatic", settings.referenceLength);
  require(settings.featureAngle >= 0 && settings.featureAngle <= 180,
          "FeatureAngle must be from 0 to 180 degrees", settings.featureAngle);
  require(settings.joinTolerance >= 0 && settings.joinTolerance < 1,
          "JoinTolerance must be at least 0 and below 1", settings.joinTolerance);
  require(settings.lineThickness >= 0 && std::isfinite(settings.lineThickness),
          "LineThickness must be positive, or 0 to ignore open curves", settings.lineThickness);
  for (const double coordinate : settings.gasPoint.value_or(Vector3{})) {
    require(std::isfinite(coordinate), "GasPoint must be finite", coordinate);
  }
  for (const double coordinate : settings.center.value_or(Vector3{})) {
    require(std::isfinite(coordinate), "Center must be finite", coordinate);
  }
}

/// Flags the points that segments use.
std::vector<bool> usedPoints(const Outline& outline) {
  if (outline.segments.empty()) {
    throw InputError("The input has no closed loop, since it has no line segments.");
  }
  if (outline.segments.size() > maxSegments) {
    throw LimitError("The outline has " + std::to_string(outline.segments.size()) +
                     " segments; the limit is " + std::to_string(maxSegments) + ".");
  }
  if (!outline.kinds.empty() && outline.kinds.size() != outline.points.size()) {
    throw InputError("The outline must have one kind for each point, or none.");
  }
  std::vector<bool> used(outline.points.size());
  for (const auto& segment : outline.segments) {
    for (const int point : segment) {
      if (point < 0 || point >= sizeOf(used)) {
        throw InputError("A segment refers to point " + std::to_string(point) +
                         ", which does not exist.");
      }
      used[point] = true;
    }
  }
  return used;
}

std::shared_ptr<const Curve> rescaled(const Curve& curve, Point origin, double length) {
  const auto map = [&](Point p) { return (p - origin) / length; };
  if (const auto* spline = dynamic_cast<const Spline*>(&curve)) {
    return std::make_shared<Spline>(spline->rescaled(origin, length));
  }
  if (const auto* arc = dynamic_cast<const Arc*>(&curve)) {
    return std::make_shared<Arc>(map(arc->center()), map(arc->at(0)), arc->sweep());
  }
  return std::make_shared<Line>(map(curve.at(0)), map(curve.at(1)));
}

std::vector<Span> spansOf(const FittedPiece& piece, const Loop& loop, const Outline& outline) {
  std::vector<Span> spans;
  for (int k = 0; k + 1 < sizeOf(piece.parameters); ++k) {
    const Origin& origin = loop.origins[wrapped(piece.first + k, sizeOf(loop.origins))];
    const auto& [a, b] = outline.segments[origin.segment];
    const Span span{spans.empty() ? 0 : spans.back().to,
                    piece.parameters[k + 1],
                    origin.segment,
                    a,
                    b,
                    origin.along};
    // A span of no length would become a piece of no length, if its data differed.
    if (span.to - span.from > 1e-9) spans.push_back(span);
  }
  spans.back().to = 1;
  return spans;
}

regions::Context contextOf(const GeometrySettings& settings, const Tolerances& tolerances,
                           const Frame& plane, Repairs& repairs) {
  regions::Context context{tolerances, plane, repairs, settings.featureAngle * pi / 180,
                           settings.domain};
  if (settings.gasPoint) context.gasPoint = plane.toPlane(*settings.gasPoint);
  context.lineThickness = settings.lineThickness / plane.length;
  context.fills = settings.fills;
  context.layerNames = settings.layerNames;
  return context;
}

}  // namespace

Geometry buildGeometry(const Outline& outline, const GeometrySettings& settings) {
  if (!outline.layers.empty() && outline.layers.size() != outline.segments.size()) {
    // The caller has added or removed segments, and need not know about layers.
    Outline whole = outline;
    whole.layers.resize(outline.segments.size());
    return buildGeometry(whole, settings);
  }
  checkSettings(settings);
  const std::vector<bool> used = usedPoints(outline);
  std::vector<Vector3> inSpace;
  for (std::size_t i = 0; i < used.size(); ++i) {
    if (used[i]) inSpace.push_back(outline.points[i]);
  }
  const Frame plane = findPlane(inSpace);
  std::vector<Point> points(used.size());
  for (std::size_t i = 0; i < used.size(); ++i)
    points[i] = plane.toPlane(used[i] ? outline.points[i] : inSpace[0]);

  Repairs repairs;
  regions::Context context =
      contextOf(settings, regions::tolerancesOf(outline, points, plane, settings.joinTolerance),
                plane, repairs);
  regions::scaleToFramedParts(outline, points, settings.joinTolerance, context);
  const regions::Covers covers({outline, points}, context);
  Nested nested = regions::findWalls(covers.findLoops(context), context);
  regions::warnOfLinkedLayers({outline, points}, nested.loops, context);
  for (Loop& loop : nested.loops) regions::keepNarrowEnds(loop, context.tolerances);
  const std::vector<FittedWall> fitted =
      fitWalls(nested.loops, context.featureAngle, context.tolerances, plane, repairs);

  Geometry geometry;
  for (std::size_t w = 0; w < fitted.size(); ++w) {
    Wall& wall = geometry.walls.emplace_back();
    auto& spans = geometry.spans.emplace_back();
    for (const FittedPiece& piece : fitted[w]) {
      wall.pieces.push_back({piece.curve});
      spans.push_back(spansOf(piece, nested.loops[w], outline));
    }
  }
  geometry.walls.back().enclosure = settings.domain == Domain::Enclosed;
  covers.apply(geometry, repairs);

  Circle reference = enclosingCircle(geometry.walls);
  const double radius = reference.radius;
  if (settings.center) reference.center = plane.toPlane(*settings.center);
  if (settings.referenceLength > 0) reference.radius = settings.referenceLength / plane.length;
  if (!(radius < 1e9 * reference.radius && reference.radius < 1e9 * radius)) {
    throw InputError("ReferenceLength " + describe(settings.referenceLength) +
                     " is out of all proportion to the outline, whose radius is " +
                     describe(radius * plane.length) + ".");
  }
  if (!(magnitude(reference.center) < 1e9 * radius)) {
    throw InputError("Center " + plane.describe(reference.center) +
                     " is too far from the outline.");
  }
  for (Wall& wall : geometry.walls) {
    for (Piece& piece : wall.pieces)
      piece.curve = rescaled(*piece.curve, reference.center, reference.radius);
  }
  context.voids.rescale(reference.center, reference.radius);
  geometry.voids = std::make_shared<regions::Voids>(std::move(context.voids));
  geometry.frame = plane;
  geometry.frame.origin = plane.toSpace(reference.center);
  geometry.frame.length = reference.radius * plane.length;
  geometry.repairs = repairs.summary(plane);
  geometry.warnings = std::move(context.warnings);
  geometry.filledHoles = nested.filledHoles;
  geometry.pointCount = outline.points.size();
  geometry.segmentCount = outline.segments.size();
  return geometry;
}

void checkOuterRadius(const Geometry& geometry, double outerRadius) {
  if (geometry.walls.empty() || geometry.walls.back().enclosure) return;
  if (!(outerRadius > 0) || !std::isfinite(outerRadius)) {
    throw InputError("OuterRadius must be positive and finite, not " + describe(outerRadius) + ".");
  }
  const Point farthest = farthestPoint(geometry.walls, 0);
  if (std::abs(farthest) < outerRadius * (1 - 1e-6)) return;
  throw InputError(
      "A body reaches the outer circle: its point " + geometry.frame.describe(farthest) + " is " +
      describe(std::abs(farthest)) + " reference lengths from the centre, and OuterRadius is " +
      describe(outerRadius) + ". Raise OuterRadius or ReferenceLength, or move Center.");
}

double signedArea(const Wall& wall) {
  // Five Gauss points are exact for a quintic, and good to rounding on so short a bend.
  constexpr std::array<double, 5> nodes{-0.906179845938664, -0.5384693101056831, 0,
                                        0.5384693101056831, 0.906179845938664};
  constexpr std::array<double, 5> weights{0.23692688505618908, 0.47862867049936647, 128.0 / 225,
                                          0.47862867049936647, 0.23692688505618908};
  const Point origin = wall.pieces.front().curve->at(0);
  double area = 0;
  for (const Chord& chord : flatten({wall}, 0.3)) {
    const Curve& curve = *wall.pieces[chord.piece].curve;
    const double half = (chord.to - chord.from) / 2;
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      const double t = chord.from + half * (1 + nodes[k]);
      area += weights[k] * half * cross(curve.at(t) - origin, curve.derivative(t)) / 2;
    }
  }
  return area;
}

}  // namespace rarefied
