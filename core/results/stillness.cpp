#include "rarefied/results/stillness.h"

#include <algorithm>

namespace rarefied::results {
namespace {

/// Values that differ by less than this share of their scale are equal but for rounding.
constexpr double restRounding = 1e-12;
/// The error of the velocity at the worst point of a wall may be this many times the estimate.
constexpr double worstOverEstimate = 3;
/// However rough the solve, a speed above this share of its scale is taken for a real flow.
constexpr double surelyMoving = 0.03;

/// Whether something is given a velocity, or the flow has a part that lags.
bool isStirred(const Problem& problem, const Solution& solution,
               const std::vector<WallValue>& values) {
  return (!problem.enclosed() && problem.freeStream != 0.0) || solution.imaginaryField ||
         std::any_of(values.begin(), values.end(),
                     [](const WallValue& value) { return value.wall.velocity != 0.0; });
}

/// Gas slips along walls and crosses openings, so a flow of any kind shows on them.
double fastestOnWalls(const std::vector<WallValue>& values) {
  double fastest = 0;
  for (const WallValue& value : values) fastest = std::max(fastest, std::abs(value.flow.velocity));
  return fastest;
}

bool isUniform(const std::vector<double>& given) {
  if (given.empty()) return true;
  const auto [least, most] = std::minmax_element(given.begin(), given.end());
  return *most - *least <= restRounding * std::abs(*most);
}

}  // namespace

bool isAtRest(const Problem& problem, const Solution& solution,
              const std::vector<WallValue>& values) {
  if (isStirred(problem, solution, values)) return false;
  // The gas far away has the reference state.
  std::vector<double> temperatures(problem.enclosed() ? 0 : 1, 0.0);
  std::vector<double> pressures = temperatures;
  for (const WallValue& value : values) {
    if (value.wall.type != BoundaryType::Symmetry) temperatures.push_back(value.wall.temperature);
    if (value.wall.type == BoundaryType::PressureOpening) pressures.push_back(value.wall.pressure);
  }
  return (isUniform(temperatures) && isUniform(pressures)) ||
         fastestOnWalls(values) <= restRounding * solution.velocityScale;
}

bool isStill(const Results& results) {
  const Solution& solution = results.solution();
  return !isStirred(results.problem(), solution, results.wallValues()) &&
         fastestOnWalls(results.wallValues()) <=
             std::min(worstOverEstimate * solution.errorEstimate, surelyMoving) *
                 solution.velocityScale;
}

}  // namespace rarefied::results
