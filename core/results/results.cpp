#include "rarefied/results/results.h"

#include <algorithm>

#include "rarefied/results/stillness.h"
#include "rarefied/solver/field.h"

namespace rarefied::results {
namespace {

/// More bodies than this are each small on the screen, so their samples are spaced by the width of
/// the picture, over `samplesAcross`, and by their bends.
constexpr std::size_t manyWalls = 50;
constexpr double samplesAcross = 500;
/// The gas's speed is singular at a corner, so this share of a piece at each end does not count.
constexpr double cornerShare = 0.05;

std::vector<WallValue> wallPlaces(const Problem& problem) {
  const Walls& walls = problem.walls;
  const double spacing =
      walls.size() > manyWalls ? defaultBounds(walls).width() / samplesAcross : 0;
  std::vector<WallValue> values;
  for (const std::vector<WallSample>& wall : sampleWalls(walls, spacing)) {
    for (std::size_t i = 0; i < wall.size(); ++i) {
      const WallPoint& place = wall[i].place;
      const Curve& curve = *walls[place.wall].pieces[place.piece].curve;
      const Point at = curve.at(place.t);
      const double span =
          wall[std::min(i + 1, wall.size() - 1)].arcLength - wall[i > 0 ? i - 1 : 0].arcLength;
      values.push_back(
          {wall[i], at, curve.normal(place.t), span / 2, problem.stateAt(place, at), {}});
    }
  }
  return values;
}

double streamLevelOn(int wall, const std::vector<WallValue>& values) {
  std::vector<double> levels;
  for (const WallValue& value : values) {
    if (value.sample.place.wall == wall && value.wall.type == BoundaryType::Wall) {
      levels.push_back(value.flow.streamFunction);
    } else if (!levels.empty()) {
      break;
    }
  }
  if (levels.empty()) return 0;
  const auto median = levels.begin() + static_cast<std::ptrdiff_t>(levels.size() / 2);
  std::nth_element(levels.begin(), median, levels.end());
  return *median;
}

FlowState atPhase(FlowState real, const FlowState& imaginary, double phase) {
  const auto turn = [&, c = std::cos(phase), s = std::sin(phase)](auto... member) {
    ((real.*member = c * real.*member - s * imaginary.*member), ...);
  };
  turn(&FlowState::velocity, &FlowState::heatFlux, &FlowState::pressure, &FlowState::temperature,
       &FlowState::stressXX, &FlowState::stressXY, &FlowState::stressZZ, &FlowState::vorticity,
       &FlowState::streamFunction);
  return real;
}

void bringToRest(FlowState& state) { state.velocity = state.vorticity = state.streamFunction = 0; }

}  // namespace

Results::Results(Problem problem, Solution solution, double phase)
    : problem_(std::move(problem)),
      solution_(std::move(solution)),
      solids_(problem_),
      phase_(phase),
      wallValues_(wallPlaces(problem_)) {
  std::vector<Point> points;
  points.reserve(wallValues_.size());
  for (const WallValue& value : wallValues_) points.push_back(value.at);
  const std::vector<FlowState> flow = sample(points);
  for (std::size_t i = 0; i < flow.size(); ++i) {
    WallState& wall = wallValues_[i].wall;
    wall.velocity *= std::cos(phase);
    wall.temperature *= std::cos(phase);
    wall.pressure *= std::cos(phase);
    wallValues_[i].flow = flow[i];
    wallValues_[i].solid =
        solids_.of(wallValues_[i].sample.place.wall, wallValues_[i].sample.place.piece);
  }

  atRest_ = isAtRest(problem_, solution_, wallValues_);
  if (atRest_) {
    for (WallValue& value : wallValues_) bringToRest(value.flow);
  }

  const int datum = problem_.enclosed() ? static_cast<int>(problem_.walls.size()) - 1 : 0;
  streamLevel_ = streamLevelOn(datum, wallValues_);
  for (WallValue& value : wallValues_) value.flow.streamFunction -= streamLevel_;
}

std::vector<FlowState> Results::sample(const std::vector<Point>& points) const {
  std::vector<FlowState> flow = solution_.sample(points);
  if (phase_ != 0) {
    const auto& lagging = solution_.imaginaryField;
    const std::vector<FlowState> other =
        lagging ? lagging->sample(points) : std::vector<FlowState>(flow.size());
    for (std::size_t i = 0; i < flow.size(); ++i) flow[i] = atPhase(flow[i], other[i], phase_);
  }
  for (FlowState& state : flow) state.streamFunction -= streamLevel_;
  if (atRest_) std::for_each(flow.begin(), flow.end(), bringToRest);
  return flow;
}

std::vector<FlowState> Results::sample(const Grid& grid,
                                       const std::vector<std::size_t>& nodes) const {
  std::vector<Point> points;
  points.reserve(nodes.size());
  std::vector<std::pair<std::size_t, Point>> nearPoints;
  auto standoff = grid.standoffs.begin();
  for (const std::size_t node : nodes) {
    if (grid.valid[node] == 0) continue;
    while (standoff != grid.standoffs.end() && standoff->node < node) ++standoff;
    const bool standsOff = standoff != grid.standoffs.end() && standoff->node == node;
    if (standsOff) nearPoints.emplace_back(points.size(), standoff->near);
    points.push_back(standsOff ? standoff->far : grid.nodes[node]);
  }
  const std::size_t count = points.size();
  for (const auto& near : nearPoints) points.push_back(near.second);

  std::vector<FlowState> flow = sample(points);
  for (std::size_t i = 0; i < nearPoints.size(); ++i) {
    flow[nearPoints[i].first].streamFunction = flow[count + i].streamFunction;
  }
  flow.resize(count);
  return flow;
}

double Results::residual(const WallValue& value) const {
  const double miss = solution_.field->residual(value.flow, value.wall, value.normal);
  const double scale = std::max(solution_.velocityScale, solution_.temperatureScale);
  return scale > 0 ? miss / scale : miss;
}

Forcing Results::strongestForcing() const {
  Forcing forcing{problem_.enclosed() ? 0 : std::abs(problem_.freeStream)};
  for (const WallValue& value : wallValues_) {
    const double t = value.sample.place.t;
    const bool clear = t > cornerShare && t < 1 - cornerShare;
    forcing.speed = std::max(
        {forcing.speed, clear ? std::abs(value.flow.velocity) : 0, std::abs(value.wall.velocity)});
    forcing.temperature = std::max(forcing.temperature, std::abs(value.wall.temperature));
    if (value.wall.type != BoundaryType::PressureOpening) continue;
    forcing.pressure = std::max(forcing.pressure, std::abs(value.wall.pressure));
  }
  forcing.heatCapacityRatio = (2.5 + problem_.gas.internalHeat) / (1.5 + problem_.gas.internalHeat);
  return forcing;
}

std::vector<Loads> Results::loadErrors() const {
  if (!solution_.loadErrors.empty()) return solution_.loadErrors;
  double largest = 0;
  for (const Loads& loads : solution_.loads) {
    largest = std::max(
        {largest, std::abs(loads.force), std::abs(loads.torque), std::abs(loads.heatRate)});
  }
  const double error = solution_.errorEstimate * largest;
  return std::vector<Loads>(solution_.loads.size(), {{error, error}, error, error});
}

Loads Results::sumOverBodies(const std::vector<Loads>& loads) const {
  Loads total;
  for (std::size_t wall = 0; wall < loads.size(); ++wall) {
    if (solids_.isEnclosure(static_cast<int>(wall))) continue;
    total.force += loads[wall].force;
    total.torque += loads[wall].torque;
    total.heatRate += loads[wall].heatRate;
  }
  return total;
}

}  // namespace rarefied::results
