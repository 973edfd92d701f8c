// Families of seeded random problems on which the continuum models' estimate is checked.
#pragma once

#include "core/solver/narrow_gaps.h"
#include "core/solver/thin_films.h"

namespace rarefied::testing {

inline bool isHeated(const Problem& problem) {
  return problem.stateAt({0, 0, 0.5}, {}).temperature != 0;
}

/// Puts the walls in a stream, or moves, turns or heats the first of them.
inline Problem drivenAtRandom(Walls walls, double knudsen, RandomShapes& random) {
  Problem problem{std::move(walls), {knudsen}, 0};
  const Point velocity = std::polar(1.0, random.uniform(0, 2 * pi));
  const int way = random.integer(0, 3);
  if (way == 0) problem.freeStream = velocity;
  problem.wallData = driveFirstWall(way == 1 ? velocity : 0, way == 2 ? 1 : 0, way == 3 ? 1 : 0);
  return problem;
}

/// A cog with uneven teeth. An even seed gives it fewer than 20 pieces, and an odd one 20 to 96, so
/// that its short pieces have a lower weight in the estimate.
inline Problem randomCog(unsigned seed) {
  RandomShapes random(11000 + seed);
  const int teeth = seed % 2 == 0 ? random.integer(3, 4) : random.integer(5, 24);
  const double pitch = 2 * pi / teeth;
  const double depth = std::min(0.5, random.uniform(0.2, 0.9) * pitch);
  std::vector<Point> corners;
  for (int i = 0; i < teeth; ++i) {
    const double top = 1 - random.uniform(0, 0.4) * depth;
    const double flank = random.uniform(0.02, 0.15);
    const double end = random.uniform(0.4, 0.6);
    for (const auto& [radius, turn] :
         {std::pair{1 - depth, 0.0}, {top, flank}, {top, end}, {1 - depth, end + flank}})
      corners.push_back(std::polar(radius, (i + turn) * pitch));
  }
  const double knudsen = std::pow(10.0, random.uniform(-3, -0.5));
  return drivenAtRandom({polygon(corners)}, knudsen, random);
}

/// Two to eight plates, with gaps from 1/3 to 1/100 of their length.
inline Problem randomStack(unsigned seed) {
  RandomShapes random(12000 + seed);
  const int plates = random.integer(2, 8);
  const double gap = std::pow(10.0, random.uniform(-2, -0.5));
  const Walls walls = stackOfPlates(plates, random.uniform(0.01, 0.1), gap);
  const double knudsen = gap * std::pow(10.0, random.uniform(-2.5, -0.5));
  return drivenAtRandom(walls, knudsen, random);
}

/// Two combs whose fingers point at each other across an aisle, with a loose plate beside each
/// finger. The first wall is one of the plates.
inline Problem randomAisle(unsigned seed) {
  RandomShapes random(13000 + seed);
  const int fingers = random.integer(5, 8);
  const double gap = random.uniform(0.01, 0.02);
  const double width = random.uniform(0.01, 0.03);
  const double pitch = 2 * width + gap * random.uniform(2, 4);
  const double aisle = random.uniform(0.03, 0.08);
  const double tip = aisle + random.uniform(0.02, 0.06);
  const double root = tip + random.uniform(0.2, 0.35);
  const double bottom = -pitch * fingers / 2;
  Walls walls;
  for (const double side : {1.0, -1.0}) {
    const auto add = [&](std::vector<Point> corners) {
      for (Point& z : corners) z = {side * z.real(), z.imag()};
      if (side < 0) std::reverse(corners.begin(), corners.end());
      walls.push_back(polygon(corners));
    };
    std::vector<Point> comb{
        {root, bottom - gap}, {root + 0.1, bottom - gap}, {root + 0.1, -bottom}, {root, -bottom}};
    for (int i = fingers - 1; i >= 0; --i) {
      const double y = bottom + i * pitch;
      comb.insert(comb.end(), {{root, y + width}, {tip, y + width}, {tip, y}, {root, y}});
      add(rectangleCorners({aisle, y + width + gap}, {root - 2 * gap, y + 2 * width + gap}));
    }
    add(comb);
  }
  const double knudsen = gap * std::pow(10.0, random.uniform(-2, 0));
  return drivenAtRandom(walls, knudsen, random);
}

}  // namespace rarefied::testing
