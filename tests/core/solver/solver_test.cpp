// The solver as a tool: its two methods, reuse, limits and bad input.
#include "rarefied/solver/solver.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <limits>

#include "core/solver/errors.h"
#include "core/solver/shapes.h"
#include "rarefied/error.h"
#include "rarefied/mfs/terms/corner_modes.h"

namespace rarefied::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Problem cog() { return {{polygon(cogCorners(4))}, {}, {1, 0.3}}; }

TEST(Solver, DenseAndStructuredAgree) {
  RandomShapes random(3);
  for (const Problem& problem : {cog(), Problem{random.fibres(16), {}}}) {
    SolveOptions options;
    options.method = SolveOptions::Method::Dense;
    const Solution dense = solve(problem, options);
    options.method = SolveOptions::Method::Structured;
    const Solution structured = solve(problem, options);
    EXPECT_GT(dense.unknowns, 800);
    EXPECT_NEAR(structured.errorEstimate / dense.errorEstimate, 1, 0.1);
    EXPECT_LE(loadError(structured, dense), 0.5 * dense.errorEstimate);
    EXPECT_LE(velocityError(problem, structured, dense), dense.errorEstimate);
  }
}

TEST(Solver, ManySmallClustersKeepTheirFarField) {
  constexpr int sides = 1000;
  std::vector<Point> corners(sides);
  for (int i = 0; i < sides; ++i) corners[i] = std::polar(1.0, 2 * pi * i / sides);
  Solver solver;
  const Solution flow = solver.solve({{polygon(corners)}, {}});
  EXPECT_TRUE(flow.converged);
  EXPECT_LE(solver.factorisations(), 2);
  EXPECT_NEAR(flow.loads[0].force.real(), 0.8752, 1e-4);
}

TEST(Solver, EveryInstructionSetGivesTheSameLoads) {
  const Problem problem{{wedge()}, {}};
  const Solution widest = solve(problem);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    EXPECT_LE(loadError(solve(problem), widest), 1e-8) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Solver, NewDataReusesTheFactorisation) {
  Solver solver;
  Problem problem{{halfDisc()}, {}};
  solver.solve(problem);
  const int made = solver.factorisations();
  problem.freeStream = {0.3, -2};
  problem.wallData = driveFirstWall({0.1, 0}, 0.5, 0.2);
  const Solution reused = solver.solve(problem);
  EXPECT_EQ(solver.factorisations(), made);
  EXPECT_TRUE(reused.converged);
  EXPECT_LE(loadError(reused, solve(problem, {1e-6})), reused.errorEstimate);
}

TEST(Solver, AnyOtherChangeGivesTheFreshAnswer) {
  Problem problem{{halfDisc()}, {}};
  Solver solver;
  solver.solve(problem);
  const auto expectFresh = [&](double tolerance = 1e-4) {
    EXPECT_LE(loadError(solver.solve(problem, {tolerance}), solve(problem, {tolerance})), 1e-12);
  };
  problem.gas.knudsen = 0.2;
  expectFresh();
  problem.outerRadius = 20;
  expectFresh();
  problem.wallData = [](const WallPoint& /*place*/, Point /*at*/) {
    return WallState{BoundaryType::Wall, 0, 0, 0.5};
  };
  expectFresh();
  problem.walls = {square()};
  expectFresh();
  expectFresh(1e-6);
}

TEST(Solver, ProgressRisesAndCanAbort) {
  std::vector<double> seen;
  SolveOptions options;
  options.progress = [&](double fraction) {
    seen.push_back(fraction);
    return true;
  };
  Solver solver;
  solve(cog(), options);
  ASSERT_GT(seen.size(), 5U);
  EXPECT_TRUE(std::is_sorted(seen.begin(), seen.end()));
  EXPECT_EQ(seen.back(), 1);
  options.progress = [](double fraction) { return fraction < 0.1; };
  EXPECT_THROW(solver.solve(cog(), options), Aborted);
  EXPECT_TRUE(solver.solve(cog()).converged);
}

TEST(Solver, TheMemoryLimitRefusesOrStopsShort) {
  SolveOptions options;
  options.memoryLimit = 5'000'000;
  EXPECT_THAT([&] { solve(cog(), options); }, ThrowsMessage<LimitError>(HasSubstr("memory limit")));
  // A body close to the outer circle needs several passes.
  const Solution stopped = solve({{halfDisc()}, {}, 1, 1.1}, {1e-4, 9'000'000});
  EXPECT_FALSE(stopped.converged);
  EXPECT_THAT(stopped.shortfall, HasSubstr("memory limit"));
}

TEST(Solver, AToleranceOutOfReachIsReported) {
  const Solution flow = solve({{circle()}, {}}, {1e-17});
  EXPECT_FALSE(flow.converged);
  EXPECT_LT(flow.errorEstimate, 1e-11);
}

TEST(Solver, NoForcingGivesNoFlow) {
  const Solution flow = solve({{square()}, {}, 0});
  EXPECT_TRUE(flow.converged);
  EXPECT_EQ(flow.at(2).velocity, Point{});
}

TEST(Solver, BadInputNamesItsCause) {
  const auto expectRefusal = [](const Problem& problem, const char* cause,
                                double tolerance = 1e-4) {
    EXPECT_THAT([&] { solve(problem, {tolerance}); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  const double nan = std::numeric_limits<double>::quiet_NaN();
  expectRefusal({}, "no wall");
  expectRefusal({{Wall{}}, {}}, "no pieces");
  expectRefusal({{circle()}, Gas::ccr(0)}, "Knudsen");
  expectRefusal({{circle()}, Gas::ccr(nan)}, "Knudsen");
  expectRefusal({{circle()}, {}}, "tolerance", 0);
  expectRefusal({{circle()}, {}, nan}, "not finite");
  expectRefusal({{square()}, {}, 1, 1.2}, "reaches the outer circle");
  expectRefusal({{polygon({0, 1, 1, {0, 1}})}, {}}, "no length");
  expectRefusal({{polygon({0, 1, {nan, 1}})}, {}}, "not finite");
  expectRefusal({{polygon({0, {0, 1}, 1})}, {}}, "counter-clockwise");
  expectRefusal({{box(1, 1), circle({}, 0.5)}, {}}, "last wall");
  expectRefusal({{circle()},
                 {},
                 1,
                 10,
                 [](const WallPoint& /*place*/, Point /*at*/) {
                   return WallState{BoundaryType::Wall, 0, 0, 0};
                 }},
                "Accommodation");
}

TEST(WedgeExponents, AreThoseKnownForARightAngle) {
  const auto exponents = [](const Gas& gas, bool even) {
    return mfs::wedgeExponents(gas, 1, 1.5 * pi, even);
  };
  const auto near = [](double value) { return ::testing::DoubleNear(value, 1e-6); };
  // The roots of sin(lambda w) = -+lambda sin w, and pi / w.
  EXPECT_THAT(exponents({}, true), ::testing::ElementsAre(near(0.5444837)));
  EXPECT_THAT(exponents({}, false), ::testing::ElementsAre(near(2.0 / 3), near(0.9085292)));
  // A wall without friction: 2 pi / w - 1 and 1 - pi / w.
  EXPECT_THAT(exponents(Gas::nsf(0.1), true), ::testing::ElementsAre(near(1.0 / 3)));
  EXPECT_THAT(exponents(Gas::nsf(0.1), false),
              ::testing::ElementsAre(near(1.0 / 3), near(2.0 / 3)));
}

}  // namespace
}  // namespace rarefied::testing
