#include "rarefied/kinetic/adapt/estimate.h"

namespace rarefied::kinetic {
namespace {

// The margins are safety factors that turn the measured change between two solutions into the error
// of the finer one. tests/benchmarks/kinetic_estimate.cpp measures how far they keep the estimate
// above the true error.

/// The margins on a cell's dual-weighted residual. In an optically thick cell, many mean free paths
/// across, the flow is smooth and each degree reduces the error greatly. In a thin cell the shadows
/// of bodies slow that convergence. At a singularity the error falls only as a power of the degree,
/// so there the margin is multiplied by the degree.
constexpr double thickMargin = 0.3, thinMargin = 1, singularMargin = 0.4;
/// A cell this many mean free paths across is halfway between thick and thin.
constexpr double middleDepth = 3;
/// A further margin on the error reported for each single load, which may have more than its share
/// of the goal's error.
constexpr double ownMargin = 1.6;
/// The margin on the change of a result between two velocity sets.
constexpr double velocityMargin = 1;
/// The margins on a cell's root mean square change in a field, between two degrees and between two
/// velocity sets. They give the order of the error in velocity, not a bound: meeting a bound would
/// cost ten times as much.
constexpr double fieldDegreeMargin = 0.3, fieldVelocityMargin = 0.7;

/// The tolerance applies to loads and velocity. Errors in temperature count with this weight, to
/// keep pictures of it smooth.
constexpr double temperatureWeight = 0.7;

/// A cell's errors in the fields count, for `Estimate::exposed`, if its `fieldWeight` is above
/// this.
constexpr double countingWeight = 0.3;

/// The largest error that the velocity set causes in the fields, which is mostly ray effects.
double raysIn(const Difference& change) {
  return fieldVelocityMargin * change.velocities.max(change.temperatures).maxCoeff();
}

double marginOf(const Element& element, int degree, const Gas& gas) {
  if (element.singular) return singularMargin * degree;
  const double depth = std::sqrt(element.frame.area) / gas.knudsen;
  return (thinMargin * middleDepth + thickMargin * depth) / (middleDepth + depth);
}

double largest(const Eigen::ArrayXcd& values) {
  return values.size() > 0 ? values.abs().maxCoeff() : 0;
}

}  // namespace

Difference::Difference(const Space& space, const Gas& gas, const GoalScales& scales, int parts,
                       const Solved& fine, const Solved& coarse)
    : velocities(space.mesh.size()), temperatures(space.mesh.size()) {
  const LoadTable change = fine.totals.loads - coarse.totals.loads;
  loads = change.abs();
  bodies = change.topRows(change.rows() - 1).colwise().sum().abs();
  // Leave out the torque on an enclosure round bodies: its lever arm is longer than the scale's.
  LoadErrors relative = loads.rowwise() / scales.loads;
  if (change.rows() > 1) relative(change.rows() - 1, Torque) = 0;
  if (space.boundary().hasOuterCircle()) relative.bottomRows(1) = 0;
  results = std::max({relative.maxCoeff(), (bodies / scales.sums).maxCoeff(),
                      std::abs(fine.totals.power - coarse.totals.power) / scales.of({})});
  if (fine.totals.flows.size() > 0) {
    results =
        std::max(results, (fine.totals.flows - coarse.totals.flows).abs().maxCoeff() / scales.flow);
  }
  stream = largest(fine.totals.sections - coarse.totals.sections);
  const FlowFromMoments toFields(gas);
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    const auto [velocity, temperature] =
        meanFields(space, toFields, cell, parts, fine.flow, &coarse.flow);
    velocities[cell] = fieldWeight(space, gas, cell) * velocity / scales.velocity;
    temperatures[cell] =
        fieldWeight(space, gas, cell) * temperature / std::max(scales.temperature, scales.velocity);
  }
}

Estimate::Estimate(const Space& space, const NodeData& data, const Gas& gas,
                   const Transport& transport, const Velocities& velocitySet, const Goals& allGoals,
                   const Solved& low, const Solved& high)
    : goals(allGoals.list),
      scales(space, data, gas, high.flow, high.totals, static_cast<int>(low.flow.moments.cols())),
      degrees(space, gas, scales, static_cast<int>(low.flow.moments.cols()), high, low),
      goalErrors(residualErrors(space, transport, velocitySet, allGoals, low.flow, high.flow)),
      alongX(space.mesh.size()),
      blemishes(space.mesh.size()),
      shares(high.totals.gross) {
  const double bare = ofGoal(0);
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    for (ByAxis& errors : goalErrors)
      errors.row(cell) *= marginOf(space.elements[cell], space.degree, gas);
  }
  if (bare > 0) margin = ofGoal(0) / bare;
  fieldErrors = addLayerErrors(space, data, gas, high.flow, goalErrors) / scales.velocity;
  for (int cell = 0; cell < space.mesh.size(); ++cell) {
    const double change =
        std::max(degrees.velocities[cell], temperatureWeight * degrees.temperatures[cell]);
    const Element& element = space.elements[cell];
    const bool thin = std::sqrt(element.frame.area) < gas.knudsen;
    exposed.push_back(thin && !element.singular && fieldWeight(space, gas, cell) > countingWeight);
    blemishes[cell] = thin && !element.singular ? degrees.temperatures[cell] : 0;
    alongX[cell] = shareAlongX(space, cell, high.flow);
    fieldErrors.row(cell) *= fieldWeight(space, gas, cell);
    fieldErrors(cell, 0) += fieldDegreeMargin * change * alongX[cell];
    fieldErrors(cell, 1) += fieldDegreeMargin * change * (1 - alongX[cell]);
  }
  if (const double gross = shares.head(shares.size() - 1).sum(); gross > 0) shares /= gross;
  shares.tail(1) = 1;
}

void Estimate::setFinest(const Solved& finest, Difference change) {
  velocities = std::move(change);
  const LoadTable& loads = finest.totals.loads;
  bodyLoads = loads.topRows(loads.rows() - 1).colwise().sum().abs();
  stream = largest(finest.totals.sections);
  iteration = finest.flow.error / scales.state;
}

double Estimate::ofResults() const {
  double worst = margin * degrees.results;
  for (std::size_t goal = 0; goal < goals.size(); ++goal) {
    worst = std::max(worst, ofGoal(goal) / scales.of(goals[goal]));
  }
  return worst;
}

double Estimate::ofCells() const {
  return std::max(ofResults(), fieldErrors.rowwise().sum().maxCoeff());
}

double Estimate::ofVelocities() const {
  return std::max(velocityMargin * velocities.results, raysIn(velocities));
}

double Estimate::total() const {
  const double fields = std::hypot(fieldErrors.rowwise().sum().maxCoeff(), raysIn(velocities));
  return iteration + std::max(ofResults() + velocityMargin * velocities.results, fields);
}

LoadErrors Estimate::loadErrors() const {
  // Without a goal of its own, a load is taken to be as accurate as the power.
  LoadRow summed = scales.loads * ofGoal(0) / scales.of({});
  for (std::size_t goal = 0; goal < goals.size(); ++goal) {
    if (goals[goal].kind == Goal::Kind::Load) summed[goals[goal].load] = ofGoal(goal);
  }
  const LoadErrors cells =
      (margin * degrees.loads).max((shares.matrix() * summed.matrix()).array());
  return (ownMargin * cells + velocityMargin * velocities.loads).rowwise() +
         iteration * scales.loads;
}

int Estimate::worstCell() const {
  Eigen::ArrayXd relative = fieldErrors.rowwise().sum();
  for (std::size_t goal = 0; goal < goals.size(); ++goal) {
    relative = relative.max(goalErrors[goal].rowwise().sum() / scales.of(goals[goal]));
  }
  Eigen::Index cell = 0;
  relative.maxCoeff(&cell);
  return static_cast<int>(cell);
}

}  // namespace rarefied::kinetic
