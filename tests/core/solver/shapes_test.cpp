// Convergence and the honesty of the estimate, on random shapes and on hard ones.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/field/equations.h"
#include "core/solver/errors.h"
#include "core/solver/shapes.h"
#include "rarefied/geometry/geometry.h"
#include "rarefied/geometry/shapes.h"

namespace rarefied::testing {
namespace {

Problem randomProblem(unsigned seed) {
  RandomShapes random(seed);
  Problem problem{random.bodies(), Gas::ccr(0.005 * std::pow(200, random.uniform(0, 1)))};
  problem.freeStream = std::polar(1.0, random.uniform(0, 2 * pi));
  return problem;
}

Wall plate(double thickness) {
  const double y = thickness / 2;
  return polygon({{-1, -y}, {1, -y}, {1, y}, {-1, y}});
}

Problem obliqueStream(Walls walls, const Gas& gas = {}) {
  return {std::move(walls), gas, std::polar(1.0, 0.5)};
}

TEST(Shapes, FiftyRandomProblemsConverge) {
  for (unsigned seed = 100; seed < 150; ++seed) {
    EXPECT_TRUE(solve(randomProblem(seed)).converged) << seed;
  }
}

TEST(Shapes, TheEstimateCoversTheErrorOnRandomProblems) {
  for (unsigned seed = 200; seed < 210; ++seed) {
    SCOPED_TRACE(seed);
    expectHonestEstimate(randomProblem(seed));
  }
}

TEST(Shapes, TheEstimateCoversTheErrorInEveryModel) {
  for (const Gas& gas : {Gas::nsf(0.1), Gas::nsfSecondOrder(0.1), Gas{0.1, 0.05, 0.05, 0.7}}) {
    SCOPED_TRACE(gas.wallCoupling);
    expectHonestEstimate(obliqueStream({square()}, gas));
    expectHonestEstimate(obliqueStream({polygon({{1, 0}, {-0.5, 0.87}, {-0.5, -0.87}})}, gas));
  }
  expectHonestEstimate(obliqueStream({wedge()}, Gas::nsf(0.1)));
}

TEST(Shapes, PlatesApproachTheirLimitAtNoExtraCost) {
  const Solution thin = expectHonestEstimate(obliqueStream({plate(2e-3)}), 1e-4);
  const Solution thinner = solve(obliqueStream({plate(2e-4)}));
  const Solution thinnest = solve(obliqueStream({plate(2e-6)}));
  // The force changes in proportion to the thickness, up to a logarithm.
  const auto change = [&](const Solution& flow) { return loadError(flow, thinnest); };
  EXPECT_LT(change(thin), 5e-3);
  EXPECT_NEAR(change(thinner) / change(thin), 0.1, 0.05);
  EXPECT_LT(thinnest.unknowns, 2 * thin.unknowns);
}

TEST(Shapes, AThinCamberedTailKeepsItsSourcesInside) {
  const Point tip = std::polar(1.0, 0.6);
  const auto arc = [&](double sweep, Point from, Point to) {
    const Point center = (from + to) / 2.0 + Complex(0, 0.5) * (to - from) / std::tan(sweep / 2);
    return Piece{std::make_shared<Arc>(center, from, sweep)};
  };
  // A crescent whose horns have an angle of 1.4 degrees.
  expectHonestEstimate(obliqueStream({{{arc(2.05, tip, -tip), arc(-2, -tip, tip)}}}));
}

TEST(Shapes, SlitsShellsAndSpecks) {
  expectHonestEstimate(obliqueStream({polygon({{-0.7, -0.7},
                                               {0.7, -0.7},
                                               {0.7, -0.01},
                                               {-0.3, 0},
                                               {0.7, 0.01},
                                               {0.7, 0.7},
                                               {-0.7, 0.7}})}));
  const Point lip = std::polar(1.0, 0.3);
  expectHonestEstimate(
      obliqueStream({{{{std::make_shared<Arc>(0, lip, 2 * pi - 0.6)},
                       {std::make_shared<Line>(std::conj(lip), 0.99 * std::conj(lip))},
                       {std::make_shared<Arc>(0, 0.99 * std::conj(lip), 0.6 - 2 * pi)},
                       {std::make_shared<Line>(0.99 * lip, lip)}}}}));
  expectHonestEstimate(
      obliqueStream({circle({}, 0.8), polygon({{0.9, 0}, {0.9001, 0}, {0.9, 0.0001}})}));
}

TEST(Shapes, NarrowGaps) {
  expectHonestEstimate({{circle(-0.505, 0.5), circle(0.505, 0.5)}, {}, 0, 10, driveFirstWall(1)});
  const Wall slab = polygon({{-0.6, -0.47}, {0.6, -0.47}, {0.6, -0.3}, {-0.6, -0.3}});
  expectHonestEstimate({{slab, box(0.9, 0.5)}, {}, 0, 0, driveFirstWall({0, 1})});
}

TEST(Shapes, ASectionWithOneSharpEnd) {
  const Geometry section = buildGeometry(toOutline({shapes::nacaAirfoil("6406")}));
  expectHonestEstimate(obliqueStream(section.walls));
}

TEST(Shapes, MovingAndTurningChangesNoLoad) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    RandomShapes random(seed);
    std::vector<Point> corners = random.corners({}, 0.3, 1);
    const Solution first = solve({{polygon(corners)}, {}});
    const Point turn = std::polar(1.0, random.uniform(0, 2 * pi));
    for (Point& corner : corners) corner *= turn;
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    Solution second = solve({{polygon(corners)}, {}, turn});
    second.loads[0].force /= turn;
    EXPECT_LE(loadError(second, first), first.errorEstimate);
  }
}

TEST(Shapes, TheFlowObeysTheFieldEquations) {
  const Problem problem{{wedge()}, Gas::ccr(0.2), {1, 0.4}, 10, driveFirstWall(0, 0.5)};
  const Solution flow = solve(problem);
  for (const Point z : {Point(1.3, 0.1), Point(0, 0.5), Point(-1.3, -0.4), Point(4, 5)}) {
    expectFieldEquations([&](Point at) { return flow.at(at); }, problem.gas, z);
  }
}

TEST(Shapes, LoadsAreTheFluxesThroughAnyContour) {
  for (const Wall& body : {halfDisc(), plate(0.01)}) {
    const Solution flow = solve({{body}, {}, {1, 0.4}, 10, driveFirstWall(0, 0.5, 0.3)});
    Loads sum;
    double mass = 0;
    constexpr int steps = 200;
    for (int i = 0; i < steps; ++i) {
      const Point normal = std::polar(1.0, 2 * pi * i / steps);
      const Point at = Point(0.2, 0.1) + 2.0 * normal;
      const FlowState state = flow.at(at);
      const double length = 4 * pi / steps;
      sum.force += state.traction(normal) * length;
      sum.torque += cross(at, state.traction(normal)) * length;
      sum.heatRate += dot(state.heatFlux, normal) * length;
      mass += dot(state.velocity, normal) * length;
    }
    EXPECT_LE(difference(sum, flow.loads[0]), 1e-8);
    EXPECT_NEAR(mass, 0, 1e-8);
  }
}

TEST(Shapes, AModelWithNoSolutionSaysSo) {
  const Solution flow = solve({{wedge()}, Gas::nsfSecondOrder(0.1)}, {1e-3});
  EXPECT_FALSE(flow.converged);
  EXPECT_THAT(flow.shortfall, ::testing::HasSubstr("no solution at a tip"));
  EXPECT_EQ(flow.worstPlace, Point(1, 0));
}

}  // namespace
}  // namespace rarefied::testing
