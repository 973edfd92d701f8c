// The kinetic engine's cells and mirrors.
#include <gtest/gtest.h>

#include "core/kinetic/devices.h"
#include "rarefied/kinetic/cells/space.h"
#include "rarefied/kinetic/velocities/mirror.h"

namespace rarefied::kinetic {
namespace {

using testing::RandomShapes;

/// Random bodies; or rectangles on a lattice, whose walls and corners line up with each other.
Problem randomWalls(unsigned seed) {
  RandomShapes random(seed);
  if (seed % 2 == 0) return {random.bodies(), {}, 1, random.uniform(1.05, 30)};
  const Point turn = seed % 3 == 0 ? std::polar(1.0, random.uniform(0, 6)) : 1;
  Walls walls;
  for (int i = 0; i < 6; ++i) {
    const int row = i / 3;
    const Point low(3 * (i % 3) + random.integer(0, 1), 3 * row + random.integer(0, 1));
    const double height = random.integer(0, 3) == 0 ? 1e-4 : 1;
    std::vector<Point> corners{low, low + 1.0, low + Point(1, height), low + Point(0, height)};
    if (random.integer(0, 2) == 0) corners.pop_back();
    for (Point& z : corners) z *= turn;
    walls.push_back(testing::polygon(corners));
  }
  walls.push_back(testing::polygon(
      {Point(-1, -1) * turn, Point(-1, 6) * turn, Point(9, 6) * turn, Point(9, -1) * turn}, true));
  return {walls, {}};
}

TEST(KineticMesh, CellsFillTheGasCloseUpAndAreSweptInOrder) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = randomWalls(seed);
    Mesh mesh(std::make_shared<GasBoundary>(problem), problem, 100000);
    RandomShapes random(seed);
    std::vector<Halvings> halvings(mesh.size());
    for (Halvings& both : halvings) both = {random.integer(0, 4) / 2, random.integer(0, 5) / 4};
    mesh.refine(halvings, 100000);
    const Space space(mesh, 2);

    double area = 0;
    std::vector<Point> closure(mesh.size());
    for (const WallNode& node : space.nodes) closure[node.cell] -= node.length * node.normal;
    for (const Face& face : space.faces) {
      const Point normal =
          std::abs(face.end - face.start) * (face.axis == 0 ? Point(1, 0) : Point(0, 1));
      closure[face.cells[0]] += normal;
      closure[face.cells[1]] -= normal;
    }
    for (int cell = 0; cell < mesh.size(); ++cell) {
      const LocalFrame& frame = space.elements[cell].frame;
      ASSERT_GT(frame.area, 0);
      ASSERT_LE(std::abs(closure[cell]), 1e-9 * space.boundary().extent());
      if (mesh[cell].contains(space.boundary(), frame.center)) {
        ASSERT_EQ(mesh.locate(frame.center), cell);
      }
      area += frame.area;
    }
    EXPECT_NEAR(area / space.boundary().gasArea(), 1, 1e-8);
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      std::vector<int> turns(mesh.size());
      for (int turn = 0; turn < mesh.size(); ++turn)
        turns[space.orders[quadrant].cells[turn]] = turn;
      for (const Face& face : space.faces) {
        const int side = upwindSide(face, quadrant);
        ASSERT_LT(turns[face.cells[side]], turns[face.cells[1 - side]]);
      }
    }
  }
}

TEST(KineticMirror, PassesNoMassOrShearAndIsItsOwnAdjoint) {
  RandomShapes random(1);
  for (const bool crowded : {false, true}) {
    const Velocities velocities({}, {}, crowded);
    const Point normal = std::polar(1.0, random.uniform(0, 2 * pi));
    const Mirror mirror(velocities, normal);
    const auto noise = [&] {
      return Vector::NullaryExpr(mirror.shares().size(), [&] { return random.uniform(-1, 1); })
          .eval();
    };
    const Vector a = noise(), b = noise();
    Vector fromA = a, fromB = b, along = a;
    mirror.reflect(fromA);
    mirror.reflect(fromB);
    for (int pair = 0; pair < along.size(); ++pair)
      along[pair] = cross(normal, mirror.leaving(velocities, pair));
    EXPECT_NEAR(mirror.shares().dot(fromA - a), 0, 1e-14);
    EXPECT_NEAR(mirror.shares().dot(along.cwiseProduct(fromA + a)), 0, 1e-14);
    EXPECT_NEAR(mirror.shares().dot(fromA.cwiseProduct(b) - a.cwiseProduct(fromB)), 0, 1e-14);
  }
}

}  // namespace
}  // namespace rarefied::kinetic
