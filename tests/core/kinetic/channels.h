// Classical flows, set up as a user of a two-dimensional solver would have to, and their known
// values.
#pragma once

#include "core/kinetic/devices.h"
#include "rarefied/solver/solver.h"

namespace rarefied::testing {

/// The left and right sides of the box that is wall `enclosure` are openings, with pressures 1 and
/// 0.
inline WallData pressureDriven(int enclosure) {
  return [=](const WallPoint& place, Point /*at*/) {
    if (place.wall != enclosure || place.piece % 2 == 1) return WallState{};
    return WallState{BoundaryType::PressureOpening, 0, 0, 1, place.piece == 0 ? 1.0 : 0.0};
  };
}

/// The rarefaction parameter delta; the flows that gradients of pressure and temperature drive; the
/// shear stress of Couette flow; and the heat flux between plates.
using ChannelRow = std::array<double, 5>;

/// From a one-dimensional program for the Shakhov equation.
inline const std::vector<ChannelRow> channelRows{
    {0.1, 2.03955, 0.732678, 0.522321, 0.535135}, {0.5, 1.61445, 0.462936, 0.416609, 0.46003},
    {1, 1.55365, 0.365456, 0.33882, 0.400141},    {2, 1.6111, 0.274081, 0.250173, 0.323643},
    {5, 2.00543, 0.163986, 0.142238, 0.21104},    {10, 2.7799, 0.098147, 0.083082, 0.134838},
    {40, 7.71345, 0.028146, 0.023789, 0.042702},  {100, 17.6979, 0.011552, 0.0098, 0.018044}};

/// Each is measured in the middle of a channel of unit width, far from the ends.
inline ChannelRow channelAt(double delta, double tolerance) {
  const double knudsen = 1 / (std::sqrt(2.0) * delta);
  const double half = std::max(10.0, 100 * knudsen), reach = half / 4;
  const auto flowWith = [&](const WallData& data) {
    return solve({{box(half, 0.5)}, Gas::kinetic(knudsen), 0, 0, data}, {tolerance});
  };
  const auto gradient = [&](const Solution& flow) {
    return (flow.at(-reach).pressure - flow.at(reach).pressure) / (2 * reach);
  };
  const auto opening = [](double temperature) {
    return WallState{BoundaryType::PressureOpening, 0, temperature};
  };

  const Solution pushed = flowWith(pressureDriven(0));
  const double poiseuille = pushed.openings[0].massFlow / gradient(pushed);
  const Solution warmed = flowWith([&](const WallPoint& place, Point at) {
    return place.piece % 2 == 0 ? opening(at.real()) : WallState{BoundaryType::Wall, 0, at.real()};
  });
  // The upper wall slides and is warm, and the lower one the opposite.
  const Solution sheared = flowWith([&](const WallPoint& place, Point at) {
    return place.piece % 2 == 0 ? opening(0) : WallState{BoundaryType::Wall, at.imag(), at.imag()};
  });
  const FlowState middle = sheared.at(0);
  return {delta, std::sqrt(2.0) * poiseuille,
          std::sqrt(2.0) * (warmed.openings[0].massFlow - poiseuille * gradient(warmed)),
          -std::sqrt(2.0) * middle.stressXY, -middle.heatFlux.imag() / std::sqrt(2.0)};
}

/// The length of a plane slot over its width, and the share of the molecules that enter it which
/// pass through, in free-molecular flow. Sharipov and Seleznev, J. Phys. Chem. Ref. Data 27, 657
/// (1998), table 29.
inline const std::vector<std::array<double, 2>> clausingSlots{
    {0.1, 0.9525}, {0.2, 0.9096}, {0.5, 0.8047}, {1, 0.6844},
    {2, 0.5421},   {4, 0.3992},   {5, 0.3565},   {10, 0.2408}};

inline double transmissionOfSlot(double length, double tolerance) {
  const Solution flow =
      solve({{box(length / 2, 0.5)}, Gas::kinetic(1e4), 0, 0, pressureDriven(0)}, {tolerance});
  return flow.openings[0].massFlow * std::sqrt(2 * pi);
}

/// The damping of a beam in air that moves slowly toward its substrate, over the formula of Gallis
/// and Torczynski, J. Microelectromech. Syst. 13, 653 (2004). The beam is 18 wide and 2.25 thick,
/// and lies 1.4 above the floor of a large case. `knudsen` is the mean free path over that gap.
inline double squeezedBeamOverFit(double knudsen, double tolerance) {
  const double width = 18 / 1.4, thickness = 2.25 / 1.4, reach = 4 * width;
  const double viscosity = knudsen * std::sqrt(2 / pi);
  const Solution flow =
      solve({{rectangle(-width / 2, width / 2, 1, 1 + thickness), room(-reach, reach, 0, reach)},
             kineticGas(Species::Air, viscosity),
             0,
             0,
             driveFirstWall({0, -1})},
            {tolerance});
  const double chi = (1 + 8.834 * knudsen) / (1 + 5.118 * knudsen);
  const double eta = (0.634 + 1.572 * knudsen) / (1 + 0.537 * knudsen);
  const double zeta = (0.445 + 11.20 * knudsen) / (1 + 5.510 * knudsen);
  const double fit = viscosity * std::pow(width, 3) *
                     (1 + 6 * eta / width + 12 * zeta / (width * width)) / (1 + 6 * chi * knudsen);
  return flow.loads[0].force.imag() / fit;
}

/// A section of unit width and the given thickness moves normal to its width, at
/// beta = omega / (4 Kn). Brumley, Willcox and Sader, Phys. Fluids 22, 052001 (2010).
struct RectangleRow {
  double aspect, beta;
  Complex value;
};
inline const std::vector<RectangleRow> rectangleRows{{0.2, 0.1, {11.308, 22.8247}},
                                                     {0.2, 1, {4.05154, 4.31957}},
                                                     {0.2, 10, {2.11058, 1.03157}},
                                                     {1, 1, {5.2222, 5.25977}},
                                                     {1, 10, {2.6827, 1.31768}}};

inline Complex hydrodynamicFunction(double aspect, double beta) {
  Problem problem{{rectangle(-0.5, 0.5, -aspect / 2, aspect / 2)},
                  Gas::kinetic(1e-4),
                  0,
                  2,
                  driveFirstWall({0, -1})};
  problem.angularFrequency = 4 * problem.gas.knudsen * beta;
  problem.outerBoundary = OuterBoundary::Open;
  const Complex force = valueOf(solve(problem, {1e-2}), "fy") / (pi / 4 * problem.angularFrequency);
  return {force.imag(), force.real()};
}

}  // namespace rarefied::testing
