#include "rarefied/results/regime.h"

#include <algorithm>

#include "rarefied/geometry/enclosing_circle.h"
#include "rarefied/results/spokes.h"

namespace rarefied::results {
namespace {

/// A real share: of the dissipation, in all gaps up to one width; and of the flow, in one gap.
constexpr double dissipationShare = 0.1, flowShare = 0.25;
/// Lengths are known to this share, as walls are rebuilt from their points.
constexpr double lengthAccuracy = 1e-6;
/// Heat drives a flow if more than this share of it runs along a wall. That flow counts if thermal
/// creep is over `creepShare` of the speeds that other causes give.
constexpr double leastHeatAlongWalls = 1e-2, creepShare = 0.01;

double dissipationOf(const Spoke& spoke, const Gas& gas) {
  double sum = 0;
  for (const GasPoint& point : spoke.points) {
    const FlowState& flow = point.flow;
    sum += point.area * (std::norm(Complex(flow.stressXX, flow.stressXY)) / gas.knudsen +
                         std::norm(flow.heatFlux) / gas.conductivity());
  }
  // In a rarefied gas most of it is in the slip and the jump.
  const FlowState& flow = spoke.atWall;
  if (spoke.state.type != BoundaryType::Wall) return sum;
  const Point slip = flow.velocity - spoke.state.velocity;
  return sum + spoke.length * (std::abs(cross(spoke.normal, slip) *
                                        cross(spoke.normal, flow.stressOn(spoke.normal))) +
                               std::abs((flow.temperature - spoke.state.temperature) *
                                        dot(flow.heatFlux, spoke.normal)));
}

/// Past the wall, in the spoke's half of the gas and as much again.
double flowThrough(const Spoke& spoke) {
  double sum = 0;
  for (const GasPoint& point : spoke.points) {
    sum += point.depth * cross(spoke.normal, point.flow.velocity - spoke.state.velocity);
  }
  return 2 * std::abs(sum);
}

/// In reference lengths, and at most 1.
double narrowest(const std::vector<Spoke>& spokes, const Problem& problem, double dissipation) {
  std::vector<double> radii(problem.walls.size() + 1, 1);
  for (std::size_t wall = 0; wall < problem.walls.size(); ++wall) {
    if (!problem.walls[wall].enclosure) radii[wall] = enclosingCircle({problem.walls[wall]}).radius;
  }
  std::vector<std::pair<double, double>> shares;
  double largestFlow = 0;
  for (const Spoke& spoke : spokes) {
    shares.emplace_back(std::min(spoke.gap, radii[spoke.wall]), dissipationOf(spoke, problem.gas));
    if (spoke.wall < static_cast<int>(problem.walls.size()))
      largestFlow = std::max(largestFlow, flowThrough(spoke));
  }
  std::sort(shares.begin(), shares.end());
  double width = 1, sum = 0;
  for (const auto& [size, share] : shares) {
    if (!((sum += share) > dissipationShare * dissipation)) continue;
    width = std::min(width, size);
    break;
  }
  for (const Spoke& spoke : spokes) {
    if (flowThrough(spoke) > flowShare * largestFlow) width = std::min(width, spoke.gap);
  }
  return width > 1 - lengthAccuracy ? 1 : width;
}

/// Sets the two measures of what heat drives.
void judgeHeat(const std::vector<Spoke>& spokes, const Gas& gas, FlowRegime& regime) {
  double coldest = std::numeric_limits<double>::infinity(), warmest = -coldest;
  double heat = 0, along = 0, speed = 0;
  std::vector<double> pressures;
  for (const Spoke& spoke : spokes) {
    if (spoke.state.type == BoundaryType::Symmetry) continue;
    coldest = std::min(coldest, spoke.state.temperature);
    warmest = std::max(warmest, spoke.state.temperature);
    speed = std::max(speed, std::abs(spoke.state.velocity));
    if (spoke.state.type == BoundaryType::PressureOpening)
      pressures.push_back(spoke.state.pressure);
    if (spoke.state.type != BoundaryType::Wall) continue;
    heat = std::max(heat, std::abs(spoke.atWall.heatFlux));
    along = std::max(along, std::abs(cross(spoke.normal, spoke.atWall.heatFlux)));
  }
  if (std::adjacent_find(pressures.begin(), pressures.end(), std::not_equal_to()) !=
      pressures.end()) {
    for (const Spoke& spoke : spokes)
      speed = std::max(speed, std::abs(spoke.points.back().flow.velocity));
  }
  regime.heatDriven = warmest > coldest && along > leastHeatAlongWalls * heat &&
                      Gas{}.coupling * along > creepShare * speed;
  regime.creepSetsScale = gas.wallCoupling * gas.conductivity() * (warmest - coldest) > speed;
}

}  // namespace

FlowRegime regimeOf(const Results& results) {
  const Problem& problem = results.problem();
  const std::vector<Spoke> spokes = spokesOf(results);
  if (spokes.empty()) return {problem.gas.knudsen};
  double dissipation = 0, area = 0, motion = 0, pressure = 0, squaredPressure = 0;
  bool closed = true;
  for (const Spoke& spoke : spokes) {
    dissipation += dissipationOf(spoke, problem.gas);
    closed = closed && spoke.state.type != BoundaryType::PressureOpening;
    for (const GasPoint& point : spoke.points) {
      const FlowState& flow = point.flow;
      area += point.area;
      motion += point.area * (std::norm(flow.velocity) +
                              (2.5 + problem.gas.internalHeat) * std::norm(flow.temperature));
      pressure += point.area * flow.pressure;
      squaredPressure += point.area * std::norm(flow.pressure);
    }
  }
  // A closed gas keeps its mass, so only the departures from its mean pressure compress it.
  if (closed) squaredPressure -= pressure * pressure / area;
  const double rate = dissipation > 0 ? problem.angularFrequency / dissipation : 0;
  FlowRegime regime{problem.gas.knudsen / narrowest(spokes, problem, dissipation), rate * motion,
                    rate * squaredPressure};
  judgeHeat(spokes, problem.gas, regime);
  return regime;
}

}  // namespace rarefied::results
