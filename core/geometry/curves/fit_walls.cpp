#include "rarefied/geometry/fit_walls.h"

#include <algorithm>
#include <map>
#include <set>

#include "rarefied/error.h"
#include "rarefied/geometry/crossings.h"
#include "rarefied/geometry/cusps.h"
#include "rarefied/geometry/stretch.h"
#include "rarefied/support/watch.h"

namespace rarefied {
namespace {

/// The point farthest from the centroid, which is a true vertex. Among equals, as on a circle, the
/// one that the input gives first.
int naturalStart(const Loop& loop) {
  const std::vector<Point>& points = loop.points;
  Point moment;
  for (int i = 0; i < sizeOf(points); ++i)
    moment += sideOf(points, i).length() * sideOf(points, i).at(0.5);
  const Point centroid = moment / perimeter(points);
  double farthest = 0;
  for (const Point p : points) farthest = std::max(farthest, magnitude(p - centroid));
  int start = -1;
  for (int i = 0; i < sizeOf(points); ++i) {
    if (magnitude(points[i] - centroid) < farthest * (1 - 1e-11)) continue;
    if (start < 0 || loop.origins[i].segment < loop.origins[start].segment) start = i;
  }
  return start;
}

std::vector<double> parametersOf(const Stretch& stretch, const Curve& curve, const Loop& loop) {
  const auto point = [&](int i) { return loop.points[wrapped(i, sizeOf(loop.points))]; };
  const auto* arc = dynamic_cast<const Arc*>(&curve);
  std::vector<double> parameters{0};
  double angle = 0;
  for (int i = stretch.first + 1, k = 0; i < stretch.last; ++i) {
    double t = 0;
    if (stretch.shape == Stretch::Shape::Spline) {
      if (stretch.samples[k + 1] == i) ++k;
      const double share =
          Segment{point(stretch.samples[k]), point(stretch.samples[k + 1])}.nearest(point(i));
      t = stretch.parameters[k] + share * (stretch.parameters[k + 1] - stretch.parameters[k]);
    } else if (arc != nullptr) {
      const double step =
          turnBetween((i == stretch.first + 1 ? stretch.from : point(i - 1)) - arc->center(),
                      point(i) - arc->center());
      // Noise may step back a little, but a long way back is more than half a turn forward.
      angle += step * std::copysign(1.0, arc->sweep()) < -0.5
                   ? step + std::copysign(2 * pi, arc->sweep())
                   : step;
      t = angle / arc->sweep();
    } else {
      t = Segment{stretch.from, stretch.to}.nearest(point(i));
    }
    parameters.push_back(std::clamp(t, parameters.back(), 1.0));
  }
  parameters.push_back(1);
  return parameters;
}

FittedWall fitLoop(Loop& loop, double featureAngle, bool mergeCurves, const Tolerances& tolerances,
                   Repairs& repairs) {
  const Skeleton skeleton = findSkeleton(loop, featureAngle, tolerances, repairs);
  FittedWall wall;
  for (const Stretch& stretch :
       fitStretches(loop, skeleton, findBreaks(loop, skeleton, featureAngle), mergeCurves)) {
    support::checkpoint();
    const std::shared_ptr<const Curve> curve = stretch.curve();
    wall.push_back({curve, stretch.first, parametersOf(stretch, *curve, loop)});
  }
  openCusps(wall, loop);
  return wall;
}

std::vector<std::array<WallPoint, 2>> crossingsOf(const std::vector<FittedWall>& fitted,
                                                  double reach) {
  Walls walls(fitted.size());
  bool curved = false;
  for (std::size_t w = 0; w < fitted.size(); ++w) {
    for (const FittedPiece& piece : fitted[w]) {
      walls[w].pieces.push_back({piece.curve});
      curved = curved || !isStraight(piece);
    }
  }
  if (!curved) return {};
  return findCrossings(walls, reach);
}

/// The ends of the loop's side that a place on a piece stands for.
std::array<int, 2> sideAt(const FittedPiece& piece, double t, const Loop& loop) {
  const auto after = std::upper_bound(piece.parameters.begin() + 1, piece.parameters.end() - 1, t);
  const int end = piece.first + static_cast<int>(after - piece.parameters.begin());
  return {wrapped(end - 1, sizeOf(loop.points)), wrapped(end, sizeOf(loop.points))};
}

}  // namespace

std::vector<FittedWall> fitWalls(std::vector<Loop>& loops, double featureAngle,
                                 const Tolerances& tolerances, const Frame& frame,
                                 Repairs& repairs) {
  std::vector<FittedWall> fitted;
  for (Loop& loop : loops) {
    loop.rotate(naturalStart(loop));
    fitted.push_back(fitLoop(loop, featureAngle, true, tolerances, repairs));
  }
  constexpr int localAttempts = 8;
  for (int attempt = 0;; ++attempt) {
    std::map<std::array<int, 3>, Point> flattened;  // by wall and ends of the side
    for (const auto& places : crossingsOf(fitted, tolerances.resolution())) {
      bool guessed = places[0].wall == places[1].wall || attempt > 0;
      std::vector<std::array<int, 2>> sides;
      for (const WallPoint& place : places) {
        const FittedPiece& piece = fitted[place.wall][place.piece];
        const Loop& loop = loops[place.wall];
        const auto [a, b] = sides.emplace_back(sideAt(piece, place.t, loop));
        const bool marked =
            loop.kinds[a] != PointKind::Unknown && loop.kinds[b] != PointKind::Unknown;
        guessed = guessed || (!isStraight(piece) && !marked);
      }
      const Point where = fitted[places[0].wall][places[0].piece].curve->at(places[0].t);
      if (!guessed) {
        throw InputError(
            "Two loops cross or touch at " + frame.describe(where) +
            ", between the points of their curves. Move them apart, or set FeatureAngle to 0.");
      }
      for (const int k : {0, 1}) {
        if (isStraight(fitted[places[k].wall][places[k].piece])) continue;
        flattened[{places[k].wall, sides[k][0], sides[k][1]}] = where;
      }
    }
    std::set<int> changed;
    for (const auto& [side, where] : flattened) {
      const auto [w, a, b] = side;
      loops[w].kinds[a] = loops[w].kinds[b] = PointKind::Corner;
      repairs.straightened.add(where);
      changed.insert(w);
    }
    if (changed.empty()) return fitted;
    Repairs repeated;
    for (const int w : changed) {
      fitted[w] = fitLoop(loops[w], attempt < localAttempts ? featureAngle : 0, false, tolerances,
                          repeated);
    }
  }
}

}  // namespace rarefied
