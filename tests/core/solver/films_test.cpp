// Thin films, stacks of plates and combs with an aisle: that they converge, and to the right loads.
#include <gtest/gtest.h>

#include "core/solver/fresh_problems.h"
#include "core/solver/true_error.h"
#include "rarefied/mfs/subdomains/plan.h"
#include "rarefied/results/validity.h"

namespace rarefied::testing {
namespace {

Solution solveDivided(const Problem& problem, double tolerance = 1e-4) {
  SolveOptions options{tolerance};
  options.subdomains = true;
  return solve(problem, options);
}

/// The slip Reynolds equation gives a plate of unit length and speed the force Kn / (h^2 (h + 6
/// s)), where s is the slip length. The open ends add to that by a share of a few times h.
double reynoldsForce(double gap, double knudsen) {
  return knudsen / (gap * gap * (gap + 6 * knudsen / slipCoefficient(1)));
}

TEST(Films, SqueezedPlatesTendToReynoldsEquation) {
  for (const double gap : {1e-2, 3e-3, 1e-3}) {
    for (const double rarefaction : {0.001, 0.03}) {
      SCOPED_TRACE(::testing::Message() << "gap " << gap << ", Kn on it " << rarefaction);
      const double knudsen = rarefaction * gap;
      const Solution flow =
          solveDivided({stackOfPlates(2, 0.1, gap), {knudsen}, 0, 10, driveFirstWall({0, -1})});
      EXPECT_TRUE(flow.converged);
      EXPECT_NEAR(flow.loads[0].force.imag() / reynoldsForce(gap, knudsen), 1, 10 * gap);
    }
  }
}

// Reversing the motion mirrors the flow, so the force across the films must vanish. One sum of
// sources for the whole gas meets the walls' conditions well, and still gives a tenth of the drag.
TEST(Films, ASlidingPlateOfAStackHasNoLift) {
  const double gap = 1.0 / 400;
  const double knudsen = 0.2 * gap;
  const Solution flow =
      solveDivided({stackOfPlates(4, 0.02, gap), {knudsen}, 0, 10, driveFirstWall(1)});
  EXPECT_TRUE(flow.converged);
  const double drag = -flow.loads[0].force.real();
  EXPECT_NEAR(drag * (gap + 2 * knudsen / slipCoefficient(1)) / knudsen, 1, 0.05);
  for (const Loads& loads : flow.loads)
    EXPECT_LE(std::abs(loads.force.imag()), flow.errorEstimate * drag);
}

TEST(Films, APistonInOneOutlineWithItsFloorConverges) {
  // The top side moves down, and the gas leaves at both ends.
  const double gap = 1e-3;
  const double knudsen = 0.01 * gap;
  const auto data = [](const WallPoint& place, Point /*at*/) {
    if (place.piece % 2 == 0) return WallState{BoundaryType::PressureOpening};
    return WallState{BoundaryType::Wall, place.piece == 1 ? Point(0, -1) : Point()};
  };
  const Solution flow = solveDivided({{box(0.5, gap / 2)}, {knudsen}, 0, 10, data});
  EXPECT_TRUE(flow.converged) << flow.errorEstimate;
  EXPECT_NEAR(flow.at(0).pressure / (1.5 * reynoldsForce(gap, knudsen)), 1, 0.01);
}

// The gas between two arcs that end with one tangent narrows to nothing.
TEST(Films, ACreviceIsNoFilm) {
  const Point lip = 0.5 + std::polar(0.5, 5 * pi / 6);
  Wall body = polygon({-std::conj(lip), {-1, 0.25}, {-1, -0.5}, {1, -0.5}, {1, 0.25}, lip});
  body.pieces.back() = {std::make_shared<Arc>(Point(0.5, 0), lip, pi / 6)};
  body.pieces.push_back({std::make_shared<Arc>(Point(-0.5, 0), Point(0, 0), pi / 6)});
  const Problem problem{{body}, {}};
  const Solution flow = solveDivided(problem);
  EXPECT_TRUE(flow.converged);
  const Solution whole = solve(problem);
  EXPECT_LE(loadError(flow, whole), flow.errorEstimate + whole.errorEstimate);
}

// tests/benchmarks/estimate.cpp does the same for many more of each.
TEST(Films, TheEstimateCoversTheErrorInLoads) {
  std::vector<Problem> problems{randomStack(2000), randomStack(2001), randomCog(2000),
                                randomCog(2001),   randomFilm(3069),  randomNarrowGaps(3016)};
  // The force from heat in a film is known to miss the estimate, and has a test of its own.
  for (unsigned kind = 0; kind < filmKinds; ++kind) {
    unsigned seed = 2000 + kind;
    while (isHeated(randomFilm(seed))) seed += filmKinds;
    problems.push_back(randomFilm(seed));
  }
  for (const Problem& problem : problems) {
    SCOPED_TRACE(&problem - problems.data());
    const Solution found = solveDivided(problem, 1e-3);
    const Solution better = solveDivided(problem, found.errorEstimate / 8);
    EXPECT_TRUE(found.converged && better.converged);
    EXPECT_LE(loadError(found, better), found.errorEstimate);
  }
}

TEST(Films, AHeatedPlateHasItsHeatRateAndAWarningOnItsForce) {
  for (const unsigned seed : {11, 19, 2008}) {
    SCOPED_TRACE(seed);
    const Problem problem = randomFilm(seed);
    ASSERT_TRUE(isHeated(problem));
    const Solution found = solveDivided(problem, 1e-3);
    const Solution better = solveDivided(problem, 1e-4);
    EXPECT_NEAR(found.loads[0].heatRate / better.loads[0].heatRate, 1, found.errorEstimate);
    EXPECT_LE(loadError(found, better), 30 * found.errorEstimate);
    const results::Results flow(problem, found);
    const results::FlowRegime regime = results::regimeOf(flow);
    EXPECT_TRUE(regime.heatDriven || !results::estimateWarnings(problem, regime).empty());
  }
}

TEST(Aisles, AreCutIntoCellsThatRepeatAndGiveTheLoadsOfAWholeSolve) {
  Problem problem = randomAisle(2000);
  problem.wallData = {};
  problem.freeStream = {0.6, 0.8};
  const SolveOptions options;
  engine::Monitor monitor(options);
  const auto plan = mfs::planDivision(mfs::GasDomain(problem), problem, 1e-3, monitor);
  ASSERT_TRUE(plan);
  for (const mfs::Subdomain& subdomain : plan->partition.subdomains)
    EXPECT_LE(subdomain.interfaces().size(), 12);
  EXPECT_LE(2 * plan->repeats.size(), plan->partition.subdomains.size());

  const Solution found = solveDivided(problem, 1e-3);
  // The estimate of a whole solve is low in gaps, so it is asked for more.
  const Solution whole = solve(problem, {1e-4});
  EXPECT_TRUE(found.converged && whole.converged);
  EXPECT_LE(loadError(found, whole), found.errorEstimate);
}

}  // namespace
}  // namespace rarefied::testing
