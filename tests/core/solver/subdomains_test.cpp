// The gas divided at narrow gaps, and many bodies by iteration: against whole, direct solves.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/solver/narrow_gaps.h"
#include "core/solver/true_error.h"
#include "rarefied/error.h"
#include "rarefied/mfs/subdomains/plan.h"

namespace rarefied::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

SolveOptions divided(double tolerance = 1e-4) {
  SolveOptions options{tolerance};
  options.subdomains = true;
  return options;
}

bool wasDivided(const Solution& flow) { return flow.expansion.polynomial.empty(); }

std::optional<mfs::Plan> planOf(const Problem& problem) {
  const SolveOptions options = divided();
  engine::Monitor monitor(options);
  return mfs::planDivision(mfs::GasDomain(problem), problem, options.tolerance, monitor);
}

/// Holds every field at places just off the walls, and on the walls themselves.
void expectSameFlow(const Problem& problem, const Solution& found, const Solution& whole) {
  EXPECT_TRUE(wasDivided(found) && !wasDivided(whole));
  EXPECT_TRUE(found.converged && whole.converged);
  const double allowed = found.errorEstimate + whole.errorEstimate;
  EXPECT_LE(loadError(found, whole), allowed);
  std::vector<Point> points;
  for (const Wall& wall : problem.walls) {
    for (const Piece& piece : wall.pieces) {
      for (const double t : {0.3, 0.5}) {
        points.push_back(piece.curve->at(t));
        points.push_back(piece.curve->at(t) + 0.01 * piece.curve->normal(t));
      }
    }
  }
  const std::vector<FlowState> a = found.sample(points);
  const std::vector<FlowState> b = whole.sample(points);
  for (const auto value :
       {&FlowState::pressure, &FlowState::temperature, &FlowState::streamFunction}) {
    const double level = value == &FlowState::streamFunction ? a[0].*value - b[0].*value : 0;
    double largest = 0;
    double error = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      largest = std::max(largest, std::abs(b[i].*value - b[0].*value));
      error = std::max(error, std::abs(a[i].*value - b[i].*value - level));
    }
    EXPECT_LE(error, 0.01 * largest);
  }
  EXPECT_LE(velocityError(problem, found, whole) * whole.velocityScale,
            allowed * found.velocityScale);
}

// The forces are those of finite elements, good to about 1e-4.
TEST(Subdomains, MovingCombsHaveTheirForce) {
  for (const auto& [fingers, force] : {std::pair{5, 72.774}, {20, 4456.5}}) {
    const Solution flow = solve(CombPair{fingers}.problem(), divided());
    EXPECT_TRUE(flow.converged);
    EXPECT_NEAR(flow.loads[0].force.imag(), -force, 3e-4 * force);
  }
}

TEST(Subdomains, EqualFingersShareAMatrix) {
  for (const int fingers : {5, 100}) {
    const auto plan = planOf(CombPair{fingers}.problem());
    ASSERT_TRUE(plan);
    EXPECT_EQ(plan->partition.subdomains.size(), 2 * fingers - 1);
    EXPECT_EQ(plan->repeats.size(), 3);
  }
}

TEST(Subdomains, FingersThatDifferShareNone) {
  Problem wider = CombPair{5}.problem();
  std::vector<Point> corners;
  for (const Piece& piece : wider.walls[0].pieces) corners.push_back(piece.curve->at(0));
  corners[9] += 1e-5;
  wider.walls[0] = polygon(corners);
  Problem rougher = CombPair{5}.problem();
  rougher.wallData = [](const WallPoint& place, Point /*at*/) {
    return WallState{BoundaryType::Wall, 0, 0, place.wall == 0 && place.piece == 9 ? 0.9 : 1};
  };
  for (const Problem& problem : {wider, rougher}) {
    const auto plan = planOf(problem);
    ASSERT_TRUE(plan);
    EXPECT_GT(plan->repeats.size(), 3);
  }
}

TEST(Subdomains, SimpleShapesStayWhole) {
  EXPECT_FALSE(planOf({{polygon(cogCorners(10))}, {}}));
  EXPECT_FALSE(planOf({{box(10, 0.5)}, {}}));
  EXPECT_FALSE(planOf({RandomShapes(1).fibres(50), {}}));
  EXPECT_FALSE(wasDivided(solve(Serpentine{20, 3}.problem(0.1), {1e-2})));
}

// With first-order slip of length s, the flow is w^3 (1 + 6 s / w) / (12 Kn) times the gradient.
TEST(Subdomains, ANarrowSerpentineCarriesTheFlowOfItsCentreLine) {
  const Serpentine channel{2};
  Problem problem = channel.problem(0.05);
  const double knudsen = problem.gas.knudsen;
  problem.gas = Gas::nsf(knudsen);
  const Solution flow = solve(problem, divided());
  const double width = channel.width / channel.size();
  const double expected = width * width * (width + 6 * knudsen / slipCoefficient(1)) /
                          (12 * knudsen) / (channel.centreLine() / channel.size());
  EXPECT_TRUE(flow.converged);
  ASSERT_EQ(flow.openings.size(), 2);
  EXPECT_NEAR(flow.openings[0].massFlow, expected, 5e-3 * expected);
  EXPECT_NEAR(flow.openings[1].massFlow, -flow.openings[0].massFlow, 1e-4 * expected);
}

TEST(Subdomains, ACombHasTheFlowOfAWholeSolve) {
  Problem problem{CombPair{3, 2, 3, 20, 14}.walls(), {0.02}, {0.3, -1}};
  problem.wallData = driveFirstWall({0.2, 0.1}, 1, 0.3);
  expectSameFlow(problem, solve(problem, divided(1e-3)), solve(problem, {1e-3}));
}

TEST(Subdomains, SoHasAChannelWithAHeatedBodyInABend) {
  const Serpentine channel{30, 3};
  Problem problem = channel.problem(0.05);
  problem.walls.insert(problem.walls.begin(), circle(Point(240, -40) / channel.size(), 0.02));
  problem.wallData = [](const WallPoint& place, Point /*at*/) {
    if (place.wall == 0) return WallState{BoundaryType::Wall, 0, 1};
    if (place.piece == 0) return WallState{BoundaryType::PressureOpening, 0, 0, 1, 5};
    if (place.piece == 6) return WallState{BoundaryType::PressureOpening, 0, 0, 1, 3};
    return WallState{BoundaryType::Wall, 0, 0, 0.8};
  };
  const Solution found = solve(problem, divided(1e-3));
  const Solution whole = solve(problem, {1e-3});
  expectSameFlow(problem, found, whole);
  EXPECT_NEAR(found.openings[0].massFlow / whole.openings[0].massFlow, 1, 1e-3);
}

TEST(Subdomains, HalfASymmetricCombHasHalfItsForce) {
  // A piston with one finger on each side of the mirror, in a socket.
  const auto force = [](bool half) {
    std::vector<Point> piston{{-0.9, 0.1}, {0.5, 0.1}, {0.5, 0.15}, {-0.9, 0.15}};
    std::vector<Point> socket{{-1, 0}, {-1, 0.2}, {0.6, 0.2}, {0.6, 0}};
    Problem problem{{polygon(piston)}, {0.005}};
    if (!half) {
      for (Point& corner : piston) corner -= Point(0, 0.25);
      problem.walls.push_back(polygon(piston));
      socket = {{-1, -0.2}, {-1, 0.2}, {0.6, 0.2}, {0.6, -0.2}};
    }
    problem.walls.push_back(polygon(socket, true));
    problem.wallData = [half](const WallPoint& place, Point /*at*/) {
      if (place.wall < (half ? 1 : 2)) return WallState{BoundaryType::Wall, 1};
      return WallState{half && place.piece == 3 ? BoundaryType::Symmetry : BoundaryType::Wall};
    };
    const Solution flow = solve(problem, divided());
    EXPECT_TRUE(flow.converged);
    return flow.loads[0].force;
  };
  const Point whole = force(false);
  EXPECT_LE(std::abs(force(true) - whole), 2e-4 * std::abs(whole));
}

TEST(Subdomains, TheEstimateCoversTheError) {
  for (const unsigned seed : {0, 1, 4, 5, 8, 16, 36, 41, 56, 60, 73}) {
    SCOPED_TRACE(seed);
    const Problem problem = randomNarrowGaps(seed);
    const Solution found = solve(problem, divided(1e-3));
    const Solution better = solve(problem, divided(found.errorEstimate / 10));
    EXPECT_TRUE(wasDivided(found) && found.converged && better.converged);
    EXPECT_LE(loadError(found, better), found.errorEstimate);
    EXPECT_LE(velocityError(problem, found, better), found.errorEstimate);
    if (found.openings.empty()) continue;
    EXPECT_NEAR(found.openings[0].massFlow / better.openings[0].massFlow, 1, found.errorEstimate);
  }
}

TEST(Subdomains, NewDataNeedsNoFactorisation) {
  Problem problem = CombPair{5}.problem();
  Solver solver;
  const Solution first = solver.solve(problem, divided(1e-3));
  const int made = solver.factorisations();
  problem.wallData = driveFirstWall({0, -2});
  const Solution second = solver.solve(problem, divided(1e-3));
  EXPECT_EQ(solver.factorisations(), made);
  EXPECT_LE(std::abs(second.loads[0].force / first.loads[0].force + 2.0), 1e-9);
}

TEST(Subdomains, LimitsKeepTheBestSolution) {
  const Problem problem = CombPair{5}.problem();
  SolveOptions options = divided();
  options.passEnded = [&](int /*passes*/, double /*estimate*/) { options.timeLimit = 1e-9; };
  const Solution flow = solve(problem, options);
  EXPECT_FALSE(flow.converged);
  EXPECT_THAT(flow.shortfall, HasSubstr("time limit"));
  EXPECT_LE(loadError(flow, solve(problem, divided())), flow.errorEstimate);

  options = divided();
  options.progress = [](double done) { return done < 0.3; };
  EXPECT_THROW(solve(problem, options), Aborted);
  options = divided();
  options.memoryLimit = 10 << 20;
  EXPECT_THROW(solve(problem, options), LimitError);
}

TEST(ManyBodies, AHopelessArrayIsRefusedBeforeAnyWork) {
  SolveOptions options = divided();
  options.progress = [](double /*done*/) { return false; };
  EXPECT_THAT([&] { solve(postArray(300, 300, 0.3, 0, 0.1), options); },
              ThrowsMessage<LimitError>(HasSubstr("there are 90001")));
}

TEST(ManyBodies, IterationGivesWhatTheDirectSolveDoes) {
  Problem fibres{RandomShapes(3).fibres(40), {1e-3}};
  fibres.wallData = driveFirstWall({0, 1}, 1);
  for (const Problem& problem : {fibres, postArray(8, 4, 0.25, 0.05, 0.02)}) {
    SolveOptions direct;
    direct.method = SolveOptions::Method::Structured;
    const Solution found = solve(problem);
    const Solution other = solve(problem, direct);
    EXPECT_TRUE(found.converged && other.converged);
    EXPECT_LE(loadError(found, other), found.errorEstimate);
    EXPECT_LE(velocityError(problem, found, other), found.errorEstimate);
  }
}

TEST(ManyBodies, PoresOfAnArrayCloseRoundItsPosts) {
  const Problem problem = postArray(21, 20, 0.3, 0, 0.02);
  const auto plan = planOf(problem);
  ASSERT_TRUE(plan);
  // The pores between four posts are all alike.
  const auto most =
      std::max_element(plan->repeats.begin(), plan->repeats.end(),
                       [](const auto& a, const auto& b) { return a.size() < b.size(); });
  EXPECT_EQ(most->size(), 20 * 19);
}

}  // namespace
}  // namespace rarefied::testing
