// Seeded random problems for the kinetic model, and the true error of a solution of one.
#pragma once

#include "core/kinetic/devices.h"
#include "core/solver/true_error.h"

namespace rarefied::testing {

/// One to three bodies, in a stream, a case or a channel, from Kn 1e-3 to 100. The first may move,
/// spin or be heated, and a quarter of the problems have walls that are partly mirrors.
inline Problem randomKineticProblem(unsigned seed) {
  RandomShapes random(1000 + seed);
  Problem problem{{}, Gas::kinetic(std::pow(10.0, random.uniform(-3, 2)))};
  do {
    problem.walls = random.bodies();
  } while (problem.walls.size() > 3);
  problem.freeStream = std::polar(1.0, random.uniform(0, 2 * pi));
  problem.outerRadius = random.uniform(2, 10);
  const int setting = random.integer(0, 3);
  if (setting == 1) problem.walls.push_back(circularEnclosure(random.uniform(1.3, 4)));
  if (setting >= 2) {
    const double halfLength = random.uniform(1.5, 5);
    problem.walls.push_back(box(halfLength, random.uniform(1.1, 2)));
  }
  const int drive = random.integer(0, 2);
  const Point velocity = drive == 1 ? 0 : std::polar(1.0, random.uniform(0, 2 * pi));
  const double spin = drive == 1 ? 0 : random.uniform(-1, 1);
  const double accommodation = random.integer(0, 3) == 0 ? random.uniform(0.3, 0.95) : 1;
  const int last = static_cast<int>(problem.walls.size()) - 1;
  problem.wallData = [=](const WallPoint& place, Point at) {
    if (setting == 3 && place.wall == last && place.piece % 2 == 0) {
      return WallState{BoundaryType::PressureOpening, 0, 0, 1, place.piece == 0 ? 1.0 : 0.0};
    }
    if (place.wall != 0) return WallState{BoundaryType::Wall, 0, 0, accommodation};
    return WallState{BoundaryType::Wall, velocity + Complex(0, spin) * at, drive > 0 ? 1.0 : 0.0,
                     accommodation};
  };
  return problem;
}

/// Problems that no margin of the estimate was fitted on. Every second one is in air, and every
/// third oscillates. Every fourth lies between two pressure openings, and every eighth other one
/// between an opening with a given velocity and one with a given pressure.
inline Problem freshKineticProblem(unsigned seed) {
  Problem problem = randomKineticProblem(7000 + seed);
  RandomShapes random(8000 + seed);
  const double knudsen = problem.gas.knudsen;
  if (seed % 2 == 1) problem.gas = kineticGas(Species::Air, knudsen);
  if (seed % 3 == 0)
    problem.angularFrequency =
        std::min(1.0, 10 * knudsen) * std::pow(10.0, random.uniform(-1.5, 0));
  const bool pushed = seed % 8 == 1 || seed % 8 == 4;
  if (!pushed && seed % 8 != 7) return problem;
  if (problem.enclosed()) problem.walls.pop_back();
  const int last = static_cast<int>(problem.walls.size());
  const double halfHeight = random.uniform(1.1, 2);
  problem.walls.push_back(box(random.uniform(1.5, 5), halfHeight));
  problem.wallData = [=, data = problem.wallData](const WallPoint& place, Point at) {
    if (place.wall != last || place.piece % 2 == 1) return data(place, at);
    if (place.piece == 0 && !pushed)
      return WallState{BoundaryType::VelocityOpening, 1 - std::pow(at.imag() / halfHeight, 2)};
    return WallState{BoundaryType::PressureOpening, 0, 0, 1, place.piece == 0 ? 1.0 : 0.0};
  };
  return problem;
}

/// As `loadError`, but without the error in the loads on an enclosure.
inline double bodyError(const Problem& problem, Solution found, const Solution& better) {
  if (problem.enclosed()) {
    const std::size_t enclosure = problem.walls.size() - 1;
    found.loads[enclosure] = better.loads[enclosure];
    if (!found.imaginaryLoads.empty())
      found.imaginaryLoads[enclosure] = better.imaginaryLoads[enclosure];
  }
  return loadError(found, better);
}

/// The largest error in the flow through an opening, over the largest such flow.
inline double openingError(const Solution& found, const Solution& better) {
  const auto flowOf = [](const OpeningFlow& opening) {
    return Complex(opening.massFlow, opening.imaginaryMassFlow);
  };
  double error = 0, scale = 0;
  for (std::size_t i = 0; i < better.openings.size(); ++i) {
    error = std::max(error, std::abs(flowOf(found.openings[i]) - flowOf(better.openings[i])));
    scale = std::max(scale, std::abs(flowOf(better.openings[i])));
  }
  return error == 0 ? 0 : error / scale;
}

/// The largest error in any component of any load, over what the solution says it may be.
inline double errorOverOwnEstimate(const Solution& found, const Solution& better) {
  double worst = 0;
  const std::vector<Loads> all = allLoads(found), allBetter = allLoads(better);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Loads &a = all[i], &b = allBetter[i], &allowed = found.loadErrors[i % found.loads.size()];
    worst = std::max({worst, std::abs((a.force - b.force).real()) / allowed.force.real(),
                      std::abs((a.force - b.force).imag()) / allowed.force.imag(),
                      std::abs(a.torque - b.torque) / allowed.torque,
                      std::abs(a.heatRate - b.heatRate) / allowed.heatRate});
  }
  return worst;
}

/// The net mass and energy that enter an enclosed, steady gas, over what could.
inline double imbalance(const Problem& problem, const Solution& flow) {
  if (!problem.enclosed() || problem.angularFrequency > 0) return 0;
  double mass = 0, energy = 0, scale = 0;
  for (const Loads& loads : flow.loads) {
    energy += loads.heatRate;
    scale = std::max(scale, difference({}, loads));
  }
  for (const OpeningFlow& opening : flow.openings) {
    mass += opening.massFlow;
    energy += opening.heatFlow;
  }
  return std::max(std::abs(mass) / flow.velocityScale, std::abs(energy) / scale);
}

}  // namespace rarefied::testing
