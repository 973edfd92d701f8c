// Bodies that a thin film of gas keeps apart.
#pragma once

#include "core/solver/shapes.h"

namespace rarefied::testing {

inline std::vector<Point> rectangleCorners(Point low, Point high) {
  return {low, {high.real(), low.imag()}, high, {low.real(), high.imag()}};
}

/// Plates of unit length, one above the other. The first wall is the top one.
inline Walls stackOfPlates(int count, double thickness, double gap) {
  Walls walls;
  for (int i = 0; i < count; ++i) {
    const double top = (count / 2.0 - i) * (thickness + gap) - gap / 2;
    walls.push_back(polygon(rectangleCorners({-0.5, top - thickness}, {0.5, top})));
  }
  return walls;
}

enum class Film : std::uint8_t {
  EqualPlates,
  PlateOverSubstrate,
  TiltedPlate,
  Stack,
  PlateInCase,
  RoundedPlate,
  RollerOnPlate,
  EccentricShaft,
  PlateOverMirror,
  SteppedPlate,
};
inline constexpr int filmKinds = static_cast<int>(Film::SteppedPlate) + 1;

/// The first wall is about 1 long, and lies `gap` above the next at its closest.
inline Problem filmOf(Film kind, double gap, RandomShapes& random) {
  const double thickness = random.uniform(0.02, 0.2);
  const double shift = random.uniform(-0.2, 0.2);
  const Wall substrate = polygon(rectangleCorners({-0.8, -random.uniform(0.05, 0.3)}, {0.8, 0}));
  std::vector<Point> corners = rectangleCorners({shift - 0.5, gap}, {shift + 0.5, gap + thickness});
  Problem problem{{polygon(corners), substrate}, {}, 0};
  switch (kind) {
    case Film::EqualPlates:
      problem.walls = stackOfPlates(2, thickness, gap);
      break;
    case Film::PlateOverSubstrate:
      break;
    case Film::TiltedPlate: {
      const Point rise(0, gap * random.uniform(0.5, 5));
      corners[1] += rise;
      corners[2] += rise;
      problem.walls[0] = polygon(corners);
      break;
    }
    case Film::Stack:
      problem.walls = stackOfPlates(random.integer(3, 6), thickness, gap);
      break;
    case Film::PlateInCase:
    case Film::PlateOverMirror:
      problem.walls[1] = polygon({{-0.9, 0}, {-0.9, 0.5}, {0.9, 0.5}, {0.9, 0}}, true);
      break;
    case Film::RoundedPlate:
      problem.walls[0] = {
          {{std::make_shared<Line>(corners[0], corners[1])},
           {std::make_shared<Arc>((corners[1] + corners[2]) / 2.0, corners[1], pi)},
           {std::make_shared<Line>(corners[2], corners[3])},
           {std::make_shared<Arc>((corners[3] + corners[0]) / 2.0, corners[3], pi)}}};
      break;
    case Film::RollerOnPlate:
      problem.walls[0] = circle({shift, 0.5 + gap}, 0.5);
      break;
    case Film::EccentricShaft: {
      const double offset = gap * random.uniform(0, 3);
      problem.walls = {circle({0, -offset}, 0.5), circularEnclosure(0.5 + offset + gap)};
      break;
    }
    case Film::SteppedPlate: {
      const Point step(shift + random.uniform(-0.3, 0.3), gap);
      const Point rise(0, gap * random.uniform(0.5, 2));
      corners[1] += rise;
      corners[2] += rise;
      corners[3] += rise;
      corners.insert(corners.begin() + 1, {step, step + rise});
      problem.walls[0] = polygon(corners);
    }
  }
  return problem;
}

/// A film of the kind that the seed gives, with a gap from 1/30 to 1/1000 of its length. The first
/// wall squeezes it, slides, turns or is heated, or all stand in a stream.
inline Problem randomFilm(unsigned seed) {
  RandomShapes random(9000 + seed);
  const auto kind = static_cast<Film>(seed % filmKinds);
  const double gap = std::pow(10.0, random.uniform(-3, -1.5));
  Problem problem = filmOf(kind, gap, random);
  problem.gas.knudsen = gap * std::pow(10.0, random.uniform(-2.5, -0.5));
  const int way = random.integer(problem.enclosed() ? 1 : 0, 5);
  if (way == 0) problem.freeStream = std::polar(1.0, random.uniform(0, 2 * pi));
  const Point velocity = way == 1 ? Point(1) : way > 3 ? Point(0, -1) : Point();
  const WallData drive = driveFirstWall(velocity, way == 2 ? 1 : 0, way == 3 ? 1 : 0);
  problem.wallData = [=](const WallPoint& place, Point at) {
    const bool mirror = kind == Film::PlateOverMirror && place.wall == 1 && place.piece == 3;
    return mirror ? WallState{BoundaryType::Symmetry} : drive(place, at);
  };
  return problem;
}

}  // namespace rarefied::testing
