// Enclosures, openings, and walls that move or are heated.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/solver/errors.h"
#include "core/solver/shapes.h"
#include "rarefied/error.h"

namespace rarefied::testing {
namespace {

const Gas gas = Gas::ccr(0.1);
const double slip = slipCoefficient(1);
const double jump = 2 * jumpCoefficient(1);
const double kappa = gas.conductivity();
constexpr double inner = 0.4;

/// The pieces of `box`.
enum Side { Left, Top, Right, Bottom };

Problem enclosed(Walls walls, WallData data, const Gas& inside = gas) {
  return {std::move(walls), inside, 0, 0, std::move(data)};
}

Solution betweenCircles(WallData data) {
  return solve(enclosed({circle({}, inner), circularEnclosure(1)}, std::move(data)), {1e-9});
}

TEST(Enclosures, ConductionBetweenCircles) {
  // T = A + B log r, so q = -kappa B / r and the radial stress is -2 Kn alpha0 kappa B / r^2. The
  // wall's temperature is T + alpha0 stress + q.n / (2 tau0).
  const auto wallValue = [](double r, double normal) {
    return std::log(r) - 2 * gas.knudsen * std::pow(gas.coupling / r, 2) * kappa -
           normal * kappa / (jump * r);
  };
  const double b = 1 / (wallValue(inner, 1) - wallValue(1, -1));
  const double a = -b * wallValue(1, -1);
  const Solution flow = betweenCircles(driveFirstWall(0, 1));
  EXPECT_NEAR(flow.loads[0].heatRate, -2 * pi * kappa * b, 1e-8);
  EXPECT_NEAR(flow.loads[1].heatRate, 2 * pi * kappa * b, 1e-8);
  for (const double r : {inner, 0.7, 1.0}) {
    const FlowState state = flow.at(std::polar(r, 5 * r));
    EXPECT_NEAR(state.temperature, a + b * std::log(r), 1e-8);
    EXPECT_NEAR(std::abs(state.velocity), 0, 1e-8);
  }
}

TEST(Enclosures, CouetteFlowBetweenCircles) {
  // v = C r + D / r has the shear stress 2 Kn D / r^2, and the wall's speed is v + t.stress.n /
  // slip.
  const auto wallValue = [](double r, double normal) {
    return 1 / r + normal * 2 * gas.knudsen / (slip * r * r);
  };
  const double d = inner / (wallValue(inner, 1) - inner * wallValue(1, -1));
  const double c = -d * wallValue(1, -1);
  const Solution flow = betweenCircles(driveFirstWall(0, 0, 1));
  EXPECT_NEAR(flow.loads[0].torque, -4 * pi * gas.knudsen * d, 1e-8);
  for (const double r : {inner, 0.7, 1.0}) {
    const Point radial = std::polar(1.0, 5 * r);
    EXPECT_LE(std::abs(flow.at(r * radial).velocity - Complex(0, c * r + d / r) * radial), 1e-8);
  }
}

/// Developed flow in a channel, with gradients -G of pressure and `warming` of temperature:
/// v = G ((h^2 - y^2) / (2 Kn) + h / slip) + alpha0 kappa (warming + alpha0 G).
void expectDevelopedFlow(const Solution& flow, double h, double meanSpeed, double warming) {
  const double creep = gas.coupling * kappa * warming;
  const double plug = h / slip + gas.coupling * gas.coupling * kappa;
  const double gradient = (meanSpeed - creep) / (h * h / (3 * gas.knudsen) + plug);
  const auto speed = [&](double y) {
    return gradient * ((h * h - y * y) / (2 * gas.knudsen) + plug) + creep;
  };
  for (const double y : {0.0, 0.5 * h, -h}) {
    EXPECT_LE(std::abs(flow.at({0, y}).velocity - speed(y)), 1e-4 * std::abs(speed(h)));
  }
  EXPECT_NEAR(flow.at(-0.5).pressure - flow.at(0.5).pressure, gradient, 1e-4 * std::abs(gradient));
}

TEST(Enclosures, SlipPoiseuilleFlowDevelopsFromAUniformInlet) {
  const Solution flow = solve(enclosed({box(10, 0.5)}, [](const WallPoint& place, Point /*at*/) {
    if (place.piece == Left) return WallState{BoundaryType::VelocityOpening, 1};
    return WallState{place.piece == Right ? BoundaryType::PressureOpening : BoundaryType::Wall, 0};
  }));
  EXPECT_TRUE(flow.converged);
  expectDevelopedFlow(flow, 0.5, 1, 0);
  ASSERT_EQ(flow.openings.size(), 2U);
  EXPECT_NEAR(flow.openings[0].massFlow, 1, 1e-4);
  EXPECT_NEAR(flow.openings[1].massFlow, -1, 1e-4);
  EXPECT_NEAR(flow.at(10.0).pressure, 0, 1e-4);
}

TEST(Enclosures, ThermalCreepInAClosedChannel) {
  const auto warmer = [](const WallPoint& /*place*/, Point at) {
    return WallState{BoundaryType::Wall, 0, at.real()};
  };
  expectDevelopedFlow(solve(enclosed({box(10, 0.5)}, warmer), {1e-5}), 0.5, 0, 1);
}

TEST(Enclosures, TheCavityApproachesItsNoSlipValue) {
  const auto lid = [](const WallPoint& place, Point /*at*/) {
    return WallState{BoundaryType::Wall, place.piece == Top ? 1 : 0};
  };
  double last = 1;
  for (const double knudsen : {1e-2, 1e-4, 1e-6}) {
    const Solution flow = solve(enclosed({box(1, 1)}, lid, Gas::ccr(knudsen)));
    const double error = std::abs(
        std::abs(flow.at(0).streamFunction - flow.at({0, -0.99999}).streamFunction) - 0.117902);
    EXPECT_TRUE(flow.converged);
    EXPECT_LT(error, last);
    last = error;
  }
  EXPECT_LT(last, 1e-5);
}

TEST(Enclosures, TheConfinedCylinderApproachesItsNoSlipDrag) {
  const auto stream = [](const WallPoint& place, Point at) {
    if (place.wall == 0 || place.piece == Top || place.piece == Bottom) return WallState{};
    return WallState{BoundaryType::VelocityOpening, 1.5 * (1 - at.imag() * at.imag() / 4)};
  };
  double last = 200;
  for (const double knudsen : {1e-3, 1e-6}) {
    const Solution flow = solve(enclosed({circle(), box(12, 2)}, stream, Gas::ccr(knudsen)));
    const double error = std::abs(flow.loads[0].force.real() / knudsen - 132.36);
    EXPECT_TRUE(flow.converged);
    EXPECT_LT(error, last);
    last = error;
  }
  EXPECT_LT(last, 0.01);
}

Walls randomEnclosure(RandomShapes& random) {
  std::vector<Point> corners = random.corners({}, 0.75, 1.2);
  std::reverse(corners.begin(), corners.end());
  return {random.body({0.1, -0.05}, 0.35), polygon(corners, true)};
}

TEST(Enclosures, ForceFromHeatingIsHeatFromMoving) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    RandomShapes random(seed);
    Problem problem = enclosed(randomEnclosure(random), {}, Gas::ccr(random.uniform(0.02, 0.3)));
    Solver solver;
    const auto loadsFor = [&](WallData data) {
      problem.wallData = std::move(data);
      const Solution flow = solver.solve(problem);
      EXPECT_TRUE(flow.converged);
      return flow.loads[0];
    };
    const Loads heated = loadsFor(driveFirstWall(0, 1));
    const Loads alongX = loadsFor(driveFirstWall(1));
    const Loads alongY = loadsFor(driveFirstWall({0, 1}));
    const Loads spun = loadsFor(driveFirstWall(0, 0, 1));
    const double tolerance = 1e-4 * heated.heatRate;
    ASSERT_GT(std::abs(heated.force), 10 * tolerance);
    EXPECT_NEAR(heated.force.real(), alongX.heatRate, tolerance);
    EXPECT_NEAR(heated.force.imag(), alongY.heatRate, tolerance);
    EXPECT_NEAR(heated.torque, spun.heatRate, tolerance);
    EXPECT_NEAR(alongX.force.imag(), alongY.force.real(), 1e-4 * std::abs(alongX.force));
    // Entropy is produced.
    EXPECT_LT(alongX.force.real(), 0);
    EXPECT_LT(spun.torque, 0);
  }
}

/// The heat that the jump condition of a wall passes, which is found without the sources.
double heatThroughWalls(const Problem& problem, const Solution& flow, int wall) {
  double heat = 0;
  const std::vector<Piece>& pieces = problem.walls[wall].pieces;
  for (int piece = 0; piece < static_cast<int>(pieces.size()); ++piece) {
    const Curve& curve = *pieces[piece].curve;
    constexpr int steps = 200;
    for (int i = 0; i < steps; ++i) {
      // Flat at both ends, where the stress is singular.
      const double u = (i + 0.5) / steps;
      const double t = u - std::sin(2 * pi * u) / (2 * pi);
      const WallState state = problem.stateAt({wall, piece, t}, curve.at(t));
      if (state.type != BoundaryType::Wall) continue;
      const FlowState here = flow.at(curve.at(t));
      const double stress = dot(here.stressOn(curve.normal(t)), curve.normal(t));
      heat -= jump * (here.temperature - state.temperature + gas.coupling * stress) *
              std::abs(curve.derivative(t)) * (1 - std::cos(2 * pi * u)) / steps;
    }
  }
  return heat;
}

TEST(Enclosures, MassAndHeatBalanceThroughOpenings) {
  const Wall bend = polygon({{-1, -1}, {-1, 0}, {0, 0}, {0, 1}, {1, 1}, {1, -1}}, true);
  const Problem problem =
      enclosed({circle({0.4, -0.4}, 0.2), bend}, [](const WallPoint& place, Point /*at*/) {
        if (place.wall == 0) return WallState{BoundaryType::Wall, 0, 1};
        if (place.piece % 3 != 0) return WallState{};
        return WallState{BoundaryType::PressureOpening, 0, 0, 1, place.piece == 0 ? 2.0 : 1.0};
      });
  expectHonestEstimate(problem);
  const Solution flow = solve(problem);
  ASSERT_EQ(flow.openings.size(), 2U);
  const OpeningFlow& in = flow.openings[0];
  const OpeningFlow& out = flow.openings[1];
  EXPECT_GT(in.massFlow, 0.1);
  EXPECT_NEAR(in.massFlow + out.massFlow, 0, 1e-4 * in.massFlow);
  const double fromBody = heatThroughWalls(problem, flow, 0);
  const double fromWalls = heatThroughWalls(problem, flow, 1);
  EXPECT_NEAR(fromBody + fromWalls + in.heatFlow + out.heatFlow, 0, 1e-4 * fromBody);
  EXPECT_NEAR(flow.loads[1].heatRate, fromWalls, 1e-4 * fromBody);
}

TEST(Enclosures, APortInABodyFeedsTheGas) {
  const Problem problem = enclosed({circle({}, 0.2), box(1, 0.7)}, [](const WallPoint& place,
                                                                      Point at) {
    if (place.wall == 0) return WallState{BoundaryType::VelocityOpening, at / 0.2};
    return WallState{place.piece == Right ? BoundaryType::PressureOpening : BoundaryType::Wall, 0};
  });
  const Solution flow = expectHonestEstimate(problem);
  ASSERT_EQ(flow.openings.size(), 2U);
  EXPECT_NEAR(flow.openings[1].massFlow, -0.4 * pi, 1e-3);
}

TEST(Enclosures, AJumpInTheDataOfAStraightWall) {
  const Wall room = polygon({{-1, -1}, {-1, 1}, {0.2, 1}, {1, 1}, {1, -1}}, true);
  expectHonestEstimate(enclosed({room}, [](const WallPoint& place, Point /*at*/) {
    return WallState{BoundaryType::Wall, 0, place.piece == 1 ? 1.0 : 0.0,
                     place.piece == 4 ? 0.3 : 1};
  }));
}

TEST(Enclosures, DataThatCannotConserveMassIsRefused) {
  const Problem problem = enclosed({box(2, 0.5)}, [](const WallPoint& place, Point /*at*/) {
    if (place.piece == Top || place.piece == Bottom) return WallState{};
    return WallState{BoundaryType::VelocityOpening, place.piece == Left ? 1 : 0.75};
  });
  EXPECT_THAT([&] { solve(problem); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("imbalance of 0.25")));
}

}  // namespace
}  // namespace rarefied::testing
