// What must hold of every kinetic solution, on seeded random problems.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "core/kinetic/random_problems.h"
#include "rarefied/error.h"
#include "rarefied/solver/field.h"

namespace rarefied::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// The benchmark does the same for other problems, against solves that are eight times tighter.
TEST(KineticEstimate, CoversTheErrorAndMassAndEnergyBalance) {
  for (const unsigned seed : {1, 2, 11, 19}) {
    SCOPED_TRACE(seed);
    const Problem problem = randomKineticProblem(seed);
    const Solution found = solve(problem, {3e-2});
    const Solution better = solve(problem, {found.errorEstimate / 4});
    EXPECT_TRUE(found.converged && better.converged);
    EXPECT_LE(loadError(found, better), found.errorEstimate);
    EXPECT_LE(meanVelocityError(problem, found, better), found.errorEstimate);
    EXPECT_LE(imbalance(problem, found), 1e-3);
  }
}

// The first pass has an error of thirty times this tolerance, and a velocity set to match.
TEST(KineticEstimate, RefinementGoesOnFromACoarseFirstPass) {
  SolveOptions options{6e-4};
  options.passEnded = [&](int passes, double /*estimate*/) {
    if (passes == 2) options.timeLimit = 1e-9;
  };
  EXPECT_THAT(solve(freshKineticProblem(7), options).shortfall, HasSubstr("time limit"));
}

/// Two bodies in a case, and what one feels when the other is driven.
struct Pair {
  explicit Pair(unsigned seed) {
    RandomShapes random(seed);
    problem.walls = {random.body({-0.7, 0.1}, 0.6), random.body({0.7, -0.2}, 0.6),
                     circularEnclosure(2)};
    problem.gas = Gas::kinetic(std::pow(10.0, random.uniform(-1.5, 1)));
    problem.angularFrequency = seed % 2 == 0 ? 0 : std::pow(10.0, random.uniform(-2, 0));
    accommodation = seed % 3 == 0 ? 0.6 : 1;
  }

  Solution driven(int wall, Point velocity, double temperature) {
    problem.wallData = [=](const WallPoint& place, Point /*at*/) {
      const double on = place.wall == wall ? 1 : 0;
      return WallState{BoundaryType::Wall, on * velocity, on * temperature, accommodation};
    };
    Solution flow = solver.solve(problem, {3e-2});
    flow.imaginaryLoads.resize(flow.loads.size());
    return flow;
  }

  Problem problem;
  double accommodation;
  Solver solver;
};

TEST(KineticReciprocity, HoldsAndDampingIsPositiveAtAnyFrequency) {
  for (unsigned seed = 1; seed <= 5; ++seed) {
    SCOPED_TRACE(seed);
    Pair pair(seed);
    const Solution moved = pair.driven(0, 1, 0), lifted = pair.driven(1, {0, 1}, 0),
                   heated = pair.driven(1, 0, 1);
    const auto load = [](const Solution& flow, int wall, const char* name) {
      return Complex(pick(flow.loads[wall], name), pick(flow.imaginaryLoads[wall], name));
    };
    const auto error = [](const Solution& flow, int wall, const char* name) {
      return pick(flow.loadErrors[wall], name);
    };
    EXPECT_LT(load(moved, 0, "fx").real(), 0);
    EXPECT_LT(load(lifted, 1, "fy").real(), 0);
    EXPECT_GT(load(heated, 1, "heat").real(), 0);
    EXPECT_LE(std::abs(load(moved, 1, "fy") - load(lifted, 0, "fx")),
              error(moved, 1, "fy") + error(lifted, 0, "fx"));
    EXPECT_LE(std::abs(load(moved, 1, "heat") - load(heated, 0, "fx")),
              error(moved, 1, "heat") + error(heated, 0, "fx"));
    EXPECT_GT(std::abs(load(moved, 1, "heat")), 0);
  }
}

TEST(KineticOscillation, TendsToTheSteadyFlow) {
  Problem problem = problemOf({"beam", "squeezed", 0.3, 0, "", 0, 0});
  const Solution steady = solve(problem, {1e-2});
  double lag = 1;
  for (const double omega : {1e-3, 1e-6, 1e-9}) {
    problem.angularFrequency = omega;
    const Solution slow = solve(problem, {1e-2});
    EXPECT_LE(loadError(slow, steady), 1e-3);
    EXPECT_LT(std::abs(slow.imaginaryLoads[0].force),
              std::exchange(lag, std::abs(slow.imaginaryLoads[0].force)) / 2 + 1e-4);
  }
}

TEST(KineticOscillation, APistonCompressesAClosedGasIsothermallyWhenSlow) {
  Problem problem{
      {room(0, 2, 0, 1)}, Gas::kinetic(0.5), 0, 0, [](const WallPoint& place, Point /*at*/) {
        return WallState{BoundaryType::Wall, place.piece == 0 ? 1.0 : 0.0};
      }};
  EXPECT_THAT([&] { solve(problem, {1e-2}); },
              ThrowsMessage<InputError>(HasSubstr("conserve mass")));
  problem.angularFrequency = 1e-4;
  const Solution flow = solve(problem, {1e-2});
  EXPECT_NEAR(flow.imaginaryField->sample({{1.5, 0.5}})[0].pressure * 2 * problem.angularFrequency,
              -1, 1e-3);
}

TEST(KineticInvariance, TurningTheInputTurnsTheLoads) {
  RandomShapes random(7);
  const std::vector<Point> corners = random.corners(0, 0.4, 1);
  const auto turned = [&](Point turn) {
    std::vector<Point> points = corners;
    for (Point& z : points) z *= turn;
    Solution flow =
        solve({{polygon(points), circle(1.5 * turn, 0.3)}, Gas::kinetic(0.5), turn, 4}, {1e-2});
    for (Loads& loads : flow.loads) loads.force /= turn;
    return flow;
  };
  EXPECT_LE(loadError(turned(std::polar(1.0, 0.9)), turned(1)), 1e-2);
}

TEST(KineticInvariance, EveryInstructionSetGivesTheSameLoads) {
  Problem problem{{wedge()}, Gas::kinetic(0.3), 1, 2};
  problem.angularFrequency = 0.1;
  const Solution widest = solve(problem, {0.3});
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_LE(loadError(solve(problem, {0.3}), widest), 1e-4) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(KineticEngine, UniformDataAndNoDataConverge) {
  for (const double value : {0.0, 1.0}) {
    const Solution flow = solve({{square(), circularEnclosure(3)},
                                 Gas::kinetic(0.1),
                                 0,
                                 0,
                                 [=](const WallPoint& /*place*/, Point /*at*/) {
                                   return WallState{BoundaryType::Wall, value, value};
                                 }},
                                {1e-2});
    EXPECT_TRUE(flow.converged);
    EXPECT_NEAR(flow.at({2, 0.5}).temperature, value, 1e-5);
    EXPECT_LE(std::abs(flow.at({2, 0.5}).velocity - value), 1e-5);
  }
}

TEST(KineticEngine, TheStreamFunctionJumpsByWhatABodyEmits) {
  const auto data = [](const WallPoint& place, Point at) {
    return place.wall == 0 ? WallState{BoundaryType::VelocityOpening, at}
                           : WallState{BoundaryType::PressureOpening};
  };
  const Solution flow =
      solve({{circle(), circularEnclosure(3)}, Gas::kinetic(0.05), 0, 0, data}, {1e-2});
  EXPECT_NEAR(flow.openings[1].massFlow, -2 * pi, 1e-3);
  for (const double angle : {-3.1, -1.0, 2.0, 3.1}) {
    EXPECT_NEAR(flow.at(std::polar(2.0, angle)).streamFunction - flow.at(2).streamFunction, angle,
                0.01);
  }
}

TEST(KineticEngine, ANarrowHotSpotIsNotMissed) {
  const auto data = [](const WallPoint& place, Point at) {
    return WallState{BoundaryType::Wall, 0,
                     place.piece == 3 ? std::exp(-std::pow((at.real() - 0.37) / 0.02, 2)) : 0};
  };
  Problem problem{{circle({0, 0.2}, 0.3), box(1, 0.7)}, Gas::kinetic(0.2), 0, 0, data};
  const Solution found = solve(problem, {1e-2});
  // By reciprocity, the spot gives the body what it would get from it.
  problem.wallData = driveFirstWall(0, 1);
  const double flux = solve(problem, {1e-2}).at({0.37, -0.699}).heatFlux.imag();
  EXPECT_NEAR(found.loads[0].heatRate / (flux * 0.02 * std::sqrt(pi)), 1, 0.02);
}

TEST(KineticEngine, ProgressRisesAndCanAbort) {
  std::vector<double> seen;
  SolveOptions options{1e-2};
  options.progress = [&](double fraction) {
    seen.push_back(fraction);
    return true;
  };
  const Problem problem{{square()}, Gas::kinetic(0.1)};
  Solver solver;
  const Solution whole = solve(problem, options);
  EXPECT_TRUE(std::is_sorted(seen.begin(), seen.end()) && seen.size() > 20 && seen.back() == 1);
  for (const double until : {0.05, 0.3}) {
    options.progress = [&](double fraction) { return fraction < until; };
    EXPECT_THROW(solver.solve(problem, options), Aborted);
  }
  EXPECT_LE(loadError(solver.solve(problem, {1e-2}), whole), 1e-6);
}

}  // namespace
}  // namespace rarefied::testing
