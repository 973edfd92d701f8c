#include <gmock/gmock.h>

#include "core/paper/bodies.h"
#include "rarefied/error.h"

namespace rarefied::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

ConcentricCircles dilated(double dilation, int wallNodes = 50, int innerSources = 50) {
  return {wallNodes, 2 * wallNodes, innerSources, 2 * innerSources, 0, 1 / dilation, 10 * dilation};
}

TEST(ConcentricCircles, MatchesTheClosedFormWithThePapersSettings) {
  for (const Row& row : cylinderRows) {
    SCOPED_TRACE(row.drag);
    ConcentricCircles settings;
    settings.outerSourceRadius = 2 * row.outerRadius;
    const Solution solution = solveConcentric(cylinder(row), settings).solution;
    const CylinderFlow exact(row.gas, row.outerRadius, row.accommodation);
    EXPECT_NEAR(solution.loads.at(0).force.real(), exact.drag(), 1e-11);
    EXPECT_LE(fieldError(solution, exact, row.outerRadius), 1e-11);
    EXPECT_TRUE(solution.converged);
    EXPECT_EQ(solution.unknowns, 450);
  }
}

TEST(ConcentricCircles, ErrorFallsAsTheEffectiveConditionNumberRises) {
  const CylinderFlow exact(Gas{});
  for (const int sources : {50, 40}) {
    std::vector<double> errors;
    std::vector<double> conditionNumbers;
    for (const double dilation : {1.1, 1.3, 1.6, 2.0}) {
      const ConcentricSolution result = solveConcentric(cylinder(), dilated(dilation, 50, sources));
      errors.push_back(fieldError(result.solution, exact));
      conditionNumbers.push_back(result.effectiveConditionNumber);
      const double dragError = std::abs(result.solution.loads[0].force / exact.drag() - 1.0);
      EXPECT_GE(result.solution.errorEstimate, dragError);
      EXPECT_EQ(result.solution.converged, result.wallResidual <= 1e-4);
    }
    EXPECT_TRUE(std::is_sorted(errors.rbegin(), errors.rend())) << ::testing::PrintToString(errors);
    EXPECT_LT(errors.back(), 1e-7 * errors.front());
    EXPECT_GT(conditionNumbers.back(), 1e4 * conditionNumbers.front());
  }
}

TEST(ConcentricCircles, DoesNotDependOnWhereTheWallStartsOrTheStreamPoints) {
  const Point turn = std::polar(1.0, 0.77);
  Problem problem = cylinder();
  problem.walls[0].pieces = {{std::make_shared<Arc>(0, std::polar(1.0, 2.0), 2 * pi)}};
  problem.freeStream = 3.0 * turn;
  const Point force = solveConcentric(problem).solution.loads.at(0).force;
  EXPECT_LE(std::abs(force - 3 * CylinderFlow(Gas{}).drag() * turn), 1e-11);
}

TEST(ConcentricCircles, GivesTheLoadsOfAHotSpinningCylinder) {
  Problem problem = cylinder();
  problem.freeStream = 0;
  problem.wallData = [](const WallPoint& /*place*/, Point at) {
    return WallState{BoundaryType::Wall, at * Complex(0, 1), 1};
  };
  const Gas& gas = problem.gas;
  // v = b (1 / r - r / 100) round the axis, and q = c / r along the radius.
  const double b = 1 / (0.99 + 2 * gas.knudsen / slipCoefficient(1));
  const double c = 1 / (std::log(10) / gas.conductivity() + 1 / (2 * jumpCoefficient(1)) +
                        2 * gas.knudsen * gas.coupling * gas.coupling);
  const Loads loads = solveConcentric(problem).solution.loads.at(0);
  EXPECT_NEAR(loads.torque, -4 * pi * gas.knudsen * b, 1e-11);
  EXPECT_NEAR(loads.heatRate, 2 * pi * c, 1e-11);
}

TEST(ConcentricCircles, SaysThatItMissesTheSemicirclesCorners) {
  const ConcentricSolution result =
      solveConcentric(semicircle(), {100, 100, 100, 100, {0, 0.5}, 0.1, 50});
  EXPECT_FALSE(result.solution.converged);
  const double error = std::abs(result.solution.loads.at(0).force.real() / 0.6741128 - 1);
  EXPECT_GT(error, 0.01);
  EXPECT_GT(result.solution.errorEstimate, error);
}

TEST(ConcentricCircles, LeavesAGasAtRestWhenNothingDrivesIt) {
  Problem problem = cylinder();
  problem.freeStream = 0;
  const ConcentricSolution result = solveConcentric(problem, dilated(2, 10, 10));
  EXPECT_EQ(difference(result.solution.at({2, 1}), {}), 0);
  EXPECT_TRUE(result.solution.converged);
  EXPECT_TRUE(std::isfinite(result.effectiveConditionNumber));
}

void expectRefusal(const Problem& problem, const ConcentricCircles& settings, const char* cause) {
  EXPECT_THAT([&] { solveConcentric(problem, settings); },
              ThrowsMessage<InputError>(HasSubstr(cause)));
}

TEST(ConcentricCircles, RefusesSourcesInTheGas) {
  expectRefusal(semicircle(), {}, "lies in the gas");
  expectRefusal(cylinder(), {50, 100, 50, 100, 0, 1, 20}, "lies in the gas");
  expectRefusal(cylinder(), {50, 100, 50, 100, {0.6, 0}, 0.5, 20}, "lies in the gas");
  expectRefusal(cylinder(), {50, 100, 50, 100, std::nan(""), 0.5, 20}, "lies in the gas");
  expectRefusal(cylinder({}, 20), {}, "outer sources lie in the gas");
}

TEST(ConcentricCircles, RefusesWhatItCannotSolve) {
  Problem problem = cylinder();
  problem.wallData = [](const WallPoint& /*place*/, Point /*at*/) {
    return WallState{BoundaryType::VelocityOpening, 1};
  };
  expectRefusal(problem, {}, "openings");
  problem.walls.push_back({{{std::make_shared<Arc>(4, 5, 2 * pi)}}});
  expectRefusal(problem, {}, "one body");
  problem.walls.back().enclosure = true;
  expectRefusal(problem, {}, "enclosure");
  expectRefusal(cylinder({}, 0.9), {}, "reaches the outer circle");
  expectRefusal(cylinder(Gas::ccr(-1)), {}, "Knudsen");
  expectRefusal(cylinder(), dilated(2, 0), "at least 1");
  EXPECT_THROW(solveConcentric(cylinder(), dilated(2, 1000000000)), LimitError);
  EXPECT_THROW(solveConcentric(cylinder(), {}, {1e-4, 1000}), LimitError);
  EXPECT_THROW(solveConcentric(cylinder(), {}, {1e-4, 1U << 30U, [](double) { return false; }}),
               Aborted);
}

}  // namespace
}  // namespace rarefied::testing
