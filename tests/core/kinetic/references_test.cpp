// The kinetic engine against other programs, other models and closed forms.
#include <gtest/gtest.h>

#include <map>

#include "core/kinetic/channels.h"
#include "core/solver/true_error.h"
#include "rarefied/geometry/flatten.h"

namespace rarefied::testing {
namespace {

void expectMet(const Reference& row, const Solution& flow, double tolerance) {
  SCOPED_TRACE(::testing::Message() << row.device << " " << row.drive << " " << row.quantity
                                    << " at Kn " << row.knudsen << ", omega " << row.omega);
  const double error = std::abs(valueOf(flow, row.quantity) - row.value);
  EXPECT_TRUE(flow.converged);
  EXPECT_LE(error, tolerance * std::abs(row.value) + row.within);
  if (row.quantity == "flow") return;
  // `within` is half of what the other program's value changed by when it was refined.
  EXPECT_LE(error, pick(flow.loadErrors[0], row.quantity) + 2 * row.within);
}

void expectMet(const Reference& row, double tolerance) {
  expectMet(row, solve(problemOf(row), {tolerance}), tolerance);
}

// The benchmark runs every row at both tolerances, and the plugin's tests every row at the default.
TEST(KineticDevices, EverySixthRowIsMet) {
  for (std::size_t row = 0; row < references.size(); row += 6) expectMet(references[row], 1e-2);
}

TEST(KineticDevices, RowsAtKnudsenOneAreMetAtAFinerTolerance) {
  std::map<std::string, Solution> solved;  // the heated beam has two rows
  for (const Reference& row : references) {
    if (row.knudsen != 1 || row.omega != 0) continue;
    const auto [entry, isNew] = solved.try_emplace(row.device + row.drive);
    if (isNew) entry->second = solve(problemOf(row), {1e-3});
    expectMet(row, entry->second, 1e-3);
  }
  expectMet({"beam", "squeezed", 0.1, 0.1, "fy", {17.476, 0.78539}, 0.005}, 1e-3);
}

TEST(KineticChannel, HasTheFourPlaneFlows) {
  for (const ChannelRow& row : {channelRows[2], channelRows[6]}) {
    const ChannelRow found = channelAt(row[0], 3e-3);
    for (std::size_t k = 1; k < row.size(); ++k)
      EXPECT_NEAR(found[k] / row[k], 1, 5e-3) << row[0] << ", " << k;
  }
}

// The benchmark solves every row of both.
TEST(KineticChannel, AFreeMolecularSlotHasClausingsFactor) {
  for (const auto& [length, factor] : {clausingSlots[0], clausingSlots[3], clausingSlots[5]})
    EXPECT_NEAR(transmissionOfSlot(length, 1e-2) / factor, 1, 5e-3) << length;
}

// The formula is a fit to direct simulation of real molecules, and not of Shakhov's model.
TEST(KineticDevices, ASqueezedBeamHasTheDampingOfDirectSimulation) {
  for (const auto& [knudsen, within] : {std::pair{0.05, 0.03}, {1, 0.03}, {10, 0.08}})
    EXPECT_NEAR(squeezedBeamOverFit(knudsen, 1e-2), 1, within) << knudsen;
}

TEST(KineticLimits, ADenseGasAgreesWithCcr) {
  const Problem channel{{circle({0.3, 0.2}, 0.5), box(4, 1)}, {}, 0, 0, pressureDriven(1)};
  for (Problem problem : {Problem{{halfDisc()}, {}, {1, 0.3}},
                          problemOf({"beam", "slid", 1, 0, "", 0, 0}), channel}) {
    problem.gas = Gas::ccr(1e-3);
    const Solution ccr = solve(problem);
    problem.gas = Gas::kinetic(1e-3);
    const Solution kinetic = solve(problem, {5e-3});
    EXPECT_LE(loadError(kinetic, ccr), 5e-3);
    for (std::size_t i = 0; i < ccr.openings.size(); ++i) {
      EXPECT_NEAR(kinetic.openings.at(i).massFlow / ccr.openings[i].massFlow, 1, 5e-3);
    }
  }
  const Solution densest = solve({{circle()}, Gas::kinetic(1e-4)}, {1e-2});
  EXPECT_LE(loadError(densest, solve({{circle()}, Gas::ccr(1e-4)})), densest.errorEstimate);
  EXPECT_TRUE(densest.converged);
}

// A face of a convex body meets only the free stream. With the stream's components U_n into the
// face and U_t along it, molecules arrive at the rate 1 / sqrt(2 pi) + U_n / 2, with the normal
// momentum 1 / 2 + 2 U_n / sqrt(2 pi). A mirror doubles that momentum. A diffuse wall sends the
// same number back with sqrt(pi / 2) each, takes all of their U_t, and gives each 2 T_w of energy,
// which also adds T_w / 4 to the pressure.
TEST(KineticLimits, FreeMoleculesGiveTheClosedForms) {
  const double rate = 1 / std::sqrt(2 * pi);
  const Point stream(0.8, 0.6);
  for (const double accommodation : {1.0, 0.5}) {
    for (const Wall& body : {circle(), polygon({{-0.8, -0.5}, {0.9, -0.2}, {-0.2, 0.8}})}) {
      Loads expected;
      for (const Chord& chord : flatten({body}, 0.01)) {
        const Point along = chord.line.to - chord.line.from;
        const Point tangent = along / std::abs(along), normal = tangent * Complex(0, -1);
        const double pressure = dot(stream, normal) * ((2 - accommodation) * 2 * rate +
                                                       accommodation * std::sqrt(pi / 8));
        expected.force += std::abs(along) * (pressure * normal +
                                             accommodation * rate * dot(stream, tangent) * tangent);
        expected.heatRate += std::abs(along) * accommodation * 2 * rate;
      }
      const auto data = [&](const WallPoint& /*place*/, Point /*at*/) {
        return WallState{BoundaryType::Wall, 0, 1, accommodation};
      };
      const Solution flow = solve({{body}, Gas::kinetic(1e4), stream, 1000, data}, {1e-2});
      EXPECT_TRUE(flow.converged);
      EXPECT_LE(std::abs(flow.loads[0].force / expected.force - 1.0), 5e-3) << accommodation;
      EXPECT_NEAR(flow.loads[0].heatRate / expected.heatRate, 1, 5e-3) << accommodation;
    }
  }
}

// Direct simulation by SPARTA, whose heat rates are good to about 2%.
TEST(KineticGases, AgreeWithDirectSimulation) {
  Problem beam = problemOf({"beam", "heated", 0.3185, 0, "", 0, 0});
  EXPECT_NEAR(solve(beam, {1e-2}).loads[0].heatRate / 4.72, 1, 0.02);
  beam.gas = kineticGas(Species::Nitrogen, 0.3185);
  EXPECT_NEAR(solve(beam, {1e-2}).loads[0].heatRate / 6.52, 1, 0.04);
  EXPECT_NEAR(
      solve(problemOf({"vane", "one_face_warm", 0.55, 0, "", 0, 0}), {1e-2}).loads[0].force.real(),
      -0.61, 0.04);
}

TEST(KineticGases, EachConductsAsFourierSaysAndConvergesQuickly) {
  for (const Species species : {Species::Oxygen, Species::Hydrogen, Species::CarbonDioxide}) {
    const Gas gas = kineticGas(species, 1e-3);
    const Solution flow =
        solve({{circle(), circularEnclosure(3)}, gas, 0, 0, driveFirstWall(0, 1)}, {1e-2});
    EXPECT_NEAR(flow.loads[0].heatRate * std::log(3) / (2 * pi * gas.conductivity()), 1, 0.01);
    EXPECT_LE(flow.iterations, 25);
  }
}

// A piston at one end of a tube with mirrors for sides meets a force that goes as cot(k L). Its
// imaginary part changes sign, steeply, where half a wavelength fits the tube.
TEST(KineticOscillation, AClosedTubeResonatesAtTheSpeedOfSound) {
  const Gas air = kineticGas(Species::Air, 1e-5);
  Problem tube{{room(0, 1, 0, 0.2)}, air, 0, 0, [](const WallPoint& place, Point /*at*/) {
                 return WallState{
                     place.piece % 2 == 1 ? BoundaryType::Symmetry : BoundaryType::Wall,
                     place.piece == 0 ? 1.0 : 0.0};
               }};
  const auto pressure = [&](double share) {
    tube.angularFrequency = share * pi * std::sqrt(1.4);
    return solve(tube, {1e-2}).imaginaryLoads[0].force.real();
  };
  const double below = pressure(0.99), above = pressure(1.01);
  EXPECT_LT(below * above, 0);
  EXPECT_GT(std::min(std::abs(below), std::abs(above)), 10 * std::abs(pressure(0.6)));
}

// Under a plate of width w at a height h, mass gives i omega h p + V = (h^3 / 12 Kn) (1 + 6 s / h)
// p'', for an isothermal film with slip length s, and p is 0 at the edges. So p = (i V / omega h)
// (1 - cosh(k x) / cosh(k w / 2)), with k^2 = 12 i omega Kn / (h^2 (1 + 6 s / h)). The gas's own
// inertia is left out, so the film is thin against the viscous length.
TEST(KineticOscillation, ASqueezeFilmObeysReynoldsEquation) {
  const double width = 600, knudsen = 0.02, slip = 1.018 * std::sqrt(2.0) * knudsen;
  const double mobility = (1 + 6 * slip) / (12 * knudsen);
  const double cutOff = pi * pi * mobility / (width * width);
  for (const double omega : {cutOff / 4, 4 * cutOff}) {
    Problem problem{{rectangle(-width / 2, width / 2, 1, 4), room(-width, width, 0, width)},
                    Gas::kinetic(knudsen),
                    0,
                    0,
                    driveFirstWall({0, 1})};
    problem.angularFrequency = omega;
    const Complex phase = std::sqrt(Complex(0, omega / mobility)) * width / 2.0;
    const Complex expected = Complex(0, width / omega) * (1.0 - std::tanh(phase) / phase);
    const Complex found = valueOf(solve(problem, {1e-2}), "fy");
    EXPECT_NEAR(found.real() / expected.real(), 1, 0.03) << omega;
    EXPECT_NEAR(found.imag() / expected.imag(), 1, 0.03) << omega;
  }
}

TEST(KineticOscillation, ARectangleHasTheHydrodynamicFunction) {
  const RectangleRow& row = rectangleRows[1];  // the benchmark solves all five
  const Complex found = hydrodynamicFunction(row.aspect, row.beta);
  EXPECT_NEAR(found.real() / row.value.real(), 1, 0.03);
  EXPECT_NEAR(found.imag() / row.value.imag(), 1, 0.03);
}

}  // namespace
}  // namespace rarefied::testing
