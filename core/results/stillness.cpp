#include "rarefied/results/stillness.h"

#include <algorithm>

namespace rarefied::results {
namespace {

/// Values that differ by less than this share of their scale are equal but for rounding.
constexpr double restRounding = 1e-12;
/// The error of the velocity at the worst point of a wall may be this many times the estimate. That
/// of the kinetic model is a mean over the gas, and a heated cylinder's wall has 16 times as much.
constexpr double worstOverEstimate = 3, worstOverKineticEstimate = 30;
/// However rough the solve, a speed above this share of its scale is taken for a real flow.
constexpr double surelyMoving = 0.1;

/// Whether one of the given values is the same on all the boundaries that `counts` accepts. The gas
/// far away is such a boundary, with the value 0.
template <class Counts>
bool isUniform(const Problem& problem, const std::vector<WallValue>& values,
               double WallState::*given, Counts counts) {
  std::vector<double> all(problem.enclosed() ? 0 : 1, 0.0);
  for (const WallValue& value : values) {
    if (counts(value.wall.type)) all.push_back(value.wall.*given);
  }
  if (all.empty()) return true;
  const auto [least, most] = std::minmax_element(all.begin(), all.end());
  return *most - *least <= restRounding * std::abs(*most);
}

/// Whether anything but steady heat drives the gas.
bool isStirred(const Problem& problem, const Solution& solution,
               const std::vector<WallValue>& values) {
  return (!problem.enclosed() && problem.freeStream != 0.0) || solution.imaginaryField ||
         std::any_of(values.begin(), values.end(),
                     [](const WallValue& value) { return value.wall.velocity != 0.0; }) ||
         !isUniform(problem, values, &WallState::pressure,
                    [](BoundaryType type) { return type == BoundaryType::PressureOpening; });
}

/// Heat drives gas along the walls, so such a flow shows on them.
double fastestOnWalls(const std::vector<WallValue>& values) {
  double fastest = 0;
  for (const WallValue& value : values) fastest = std::max(fastest, std::abs(value.flow.velocity));
  return fastest;
}

}  // namespace

bool isAtRest(const Problem& problem, const Solution& solution,
              const std::vector<WallValue>& values) {
  if (isStirred(problem, solution, values)) return false;
  return isUniform(problem, values, &WallState::temperature,
                   [](BoundaryType type) { return type != BoundaryType::Symmetry; }) ||
         fastestOnWalls(values) <= restRounding * solution.velocityScale;
}

bool isStill(const Results& results) {
  const Solution& solution = results.solution();
  const bool kinetic = results.problem().gas.equations == Equations::Kinetic;
  const double error =
      (kinetic ? worstOverKineticEstimate : worstOverEstimate) * solution.errorEstimate;
  return !isStirred(results.problem(), solution, results.wallValues()) &&
         fastestOnWalls(results.wallValues()) <=
             std::min(error, surelyMoving) * solution.velocityScale;
}

}  // namespace rarefied::results
