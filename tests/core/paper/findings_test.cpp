// The paper's findings, from the adaptive solver.
#include <gtest/gtest.h>

#include "core/paper/bodies.h"
#include "rarefied/solver/solver.h"

namespace rarefied::testing {
namespace {

Solution solved(const Problem& problem, double tolerance) {
  Solution solution = solve(problem, {tolerance});
  EXPECT_TRUE(solution.converged) << "estimate " << solution.errorEstimate;
  return solution;
}

double temperatureBehind(const Gas& gas, double outerRadius = 10) {
  return solved(cylinder(gas, outerRadius), 1e-10).at(1).temperature;
}

TEST(Findings, WallTemperatureReversesAtOneKnudsenNumberForAllOuterRadii) {
  for (const double radius : {10.0, 20.0, 30.0}) {
    double low = 0.005;
    double high = 0.02;
    while (high - low > 1e-9) {
      const double middle = (low + high) / 2;
      (temperatureBehind(Gas::ccr(middle), radius) > 0 ? low : high) = middle;
    }
    EXPECT_NEAR(low, 0.0094116, 5e-8) << radius;
  }
}

TEST(Findings, CcrCarriesHeatFromColdToHot) {
  const Solution flow = solved(cylinder(), 1e-8);
  const FlowState front = flow.at(-1);
  const FlowState back = flow.at(1);
  EXPECT_GT(front.temperature, 1e-3);
  EXPECT_LT(back.temperature, -1e-3);
  // Heat leaves the cold back, runs upstream over the top, and enters the hot front.
  EXPECT_GT(back.heatFlux.real(), 1e-3);
  EXPECT_LT(flow.at({0, 1}).heatFlux.real(), -1e-3);
  EXPECT_GT(front.heatFlux.real(), 1e-3);
}

TEST(Findings, OnlySecondOrderNsfPolarisesAndItNeverReverses) {
  for (const double knudsen : {0.001, 0.005, 0.02, 0.1, 0.5, 1.0}) {
    EXPECT_NEAR(temperatureBehind(Gas::nsf(knudsen)), 0, 1e-11) << knudsen;
    const Gas gas = Gas::nsfSecondOrder(knudsen);
    const double temperature = temperatureBehind(gas);
    EXPECT_GT(temperature, 0) << knudsen;
    EXPECT_NEAR(temperature / CylinderFlow(gas).at(1).temperature, 1, 1e-4) << knudsen;
  }
}

TEST(Findings, EveryModelMatchesTheClosedForm) {
  const Row custom{{0.2, 0.32, 0.32, 0.66}, 10, 0.8, 0, 0, 0};
  std::vector<Row> rows(cylinderRows.begin(), cylinderRows.end());
  rows.push_back(custom);
  for (const Row& row : rows) {
    const Solution flow = solved(cylinder(row), 1e-10);
    const CylinderFlow exact(row.gas, row.outerRadius, row.accommodation);
    EXPECT_NEAR(flow.loads.at(0).force.real(), exact.drag(), 1e-9);
    EXPECT_LE(fieldError(flow, exact, row.outerRadius), 1e-9) << exact.drag();
  }
}

TEST(Findings, SemicirclePolarisesTheOtherWayUnderItsFlatSide) {
  const Solution flow = solved(semicircle(), 1e-6);
  for (const double side : {-1.0, 1.0}) {
    EXPECT_LT(side * flow.at({0.7 * side, 0.75}).temperature, -1e-4);
    EXPECT_GT(side * flow.at({0.7 * side, -0.05}).temperature, 1e-4);
  }
}

TEST(Findings, SemicircleDragRisesWithKnudsenNumber) {
  for (const Point stream : {Point(1, 0), Point(0, -1)}) {
    double previous = 0;
    for (const double knudsen : {0.01, 0.1, 0.3, 0.5}) {
      const double drag =
          dot(solved(semicircle(Gas::ccr(knudsen), stream), 1e-4).loads.at(0).force, stream);
      EXPECT_GT(drag, 1.2 * previous);
      previous = drag;
    }
  }
}

TEST(Findings, NsfSemicircleIsWithinItsEstimateOfAFinerRun) {
  for (const Gas& gas : {Gas::nsf(0.1), Gas::nsfSecondOrder(0.1)}) {
    for (const Point stream : {Point(1, 0), Point(0, -1)}) {
      SCOPED_TRACE(::testing::Message() << "wall coupling " << gas.wallCoupling << ", " << stream);
      const Solution usual = solved(semicircle(gas, stream), SolveOptions().tolerance);
      const Solution fine = solved(semicircle(gas, stream), 1e-6);
      const Point force = fine.loads.at(0).force;
      EXPECT_LE(std::abs(usual.loads.at(0).force - force), usual.errorEstimate * std::abs(force));
      for (const Point z : {Point(0, 2), Point(-2, 0), Point(1.1, 0), Point(0.5, -0.1)}) {
        EXPECT_LE(std::abs(usual.at(z).velocity - fine.at(z).velocity), usual.errorEstimate) << z;
      }
    }
  }
}

}  // namespace
}  // namespace rarefied::testing
