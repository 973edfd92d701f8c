#include "rarefied/mfs/adapt/estimate.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include "rarefied/field/sample.h"

namespace rarefied::mfs {
namespace {

/// The nodes sum the traction round a body far better than this relative error. Below the coupling
/// `weakCoupling` they cannot sum it at all, as much of the force then acts at the very tips.
constexpr double tractionAccuracy = 2e-3;

/// The error allowed in a sample, as a share of the tolerance.
constexpr double judgingShare = 1e-3, showingShare = 0.1;

/// Stress and heat flux are smaller than velocity and temperature by a factor of Kn.
double smallestScale(const ErrorScales& scales, const Gas& gas) {
  return std::min(scales.velocity, scales.temperature) * std::min(1.0, gas.knudsen);
}

/// The mean departure of the wall pressure from its mean, times the size of the walls.
double pressureSwing(const GasDomain& domain, const Readings& at) {
  double length = 0;
  double integral = 0;
  for (std::size_t i = 0; i < at.checked; ++i) {
    length += at.nodes[i].length;
    integral += at.flows[i].pressure * at.nodes[i].length;
  }
  double swing = 0;
  double sizes = 0;
  for (std::size_t i = 0; i < at.checked; ++i) {
    const Node& node = at.nodes[i];
    swing += std::abs(at.flows[i].pressure - integral / length) * node.length;
    sizes += node.length / domain.edges()[node.edge].errorScale;
  }
  return swing / sizes;
}

/// The largest relative difference between a body's point force and the traction summed round it.
/// A source that strayed into the gas, or hid in a tip, shows here though the residual is small.
double forceMismatch(const GasDomain& domain, const Readings& at, const Expansion& flow,
                     double speed) {
  std::vector<Point> sums;
  for (const PointSource& source : flow.pointSources) sums.push_back(source.force);
  std::vector<double> sizes(sums.size(), 0);
  for (std::size_t i = 0; i < at.checked; ++i) {
    const Node& node = at.nodes[i];
    const auto body = static_cast<std::size_t>(domain.edges()[node.edge].rim);
    if (body >= sums.size()) continue;
    const Point traction = at.flows[i].traction(node.normal);
    sums[body] += traction * node.length;
    sizes[body] += (std::abs(traction) + std::min(1.0, flow.gas.knudsen) * speed) * node.length;
  }
  double worst = 0;
  for (std::size_t body = 0; body < sums.size(); ++body) {
    worst = std::max(worst, std::abs(sums[body]) / sizes[body]);
  }
  return worst;
}

}  // namespace

ErrorScales scalesOf(const DataSizes& forcing, const Gas& gas, double inducedSpeed) {
  // Thermal creep is of the order of alpha0 times the heat flux.
  const double creep =
      std::min(1.0, std::max(std::abs(gas.wallCoupling), weakCoupling) * gas.conductivity());
  ErrorScales scales;
  scales.velocity = std::max({forcing.speed, inducedSpeed, creep * forcing.temperatureSpread});
  // Nothing drives a flow, so any error is measured against the uniform state.
  if (scales.velocity == 0) {
    scales.velocity = std::max(forcing.temperature, forcing.pressure);
    if (scales.velocity == 0) scales.velocity = 1;
  }
  scales.temperature = forcing.temperatureSpread > 0
                           ? std::max(forcing.temperatureSpread, creep * scales.velocity)
                           : scales.velocity;
  return scales;
}

ErrorScales firstScales(const GasDomain& domain, const DataSizes& forcing) {
  // Take the flow that the pressure drives to be that of a straight channel.
  const double width = domain.edges().back().errorScale;
  const double mobility = width * (1 + width / (3 * domain.gas().knudsen));
  return scalesOf(forcing, domain.gas(),
                  forcing.pressureSpread * mobility / (2 * domain.rims().back().radius));
}

double judgingError(const ErrorScales& scales, const Gas& gas, double tolerance) {
  return judgingShare * tolerance * smallestScale(scales, gas);
}

double showingError(const ErrorScales& scales, const Gas& gas, double tolerance) {
  return showingShare * tolerance * smallestScale(scales, gas);
}

Readings::Readings(const GasDomain& domain, const Panels& panels, const Problem& problem,
                   const Expansion& flow, double error)
    : nodes(placeNodes(domain, panels, NodeSet::Checked)), checked(nodes.size()) {
  for (const Node& node : placeNodes(domain, panels, NodeSet::Fitted)) nodes.push_back(node);
  states = statesAt(domain, problem, nodes);
  flows = sample(flow, positions(nodes), error);
}

void Throughput::add(const Readings& at) {
  for (std::size_t i = 0; i < at.checked; ++i) {
    if (at.states[i].type != BoundaryType::PressureOpening) continue;
    flow += std::abs(dot(at.flows[i].velocity, at.nodes[i].normal)) * at.nodes[i].length;
    width += at.nodes[i].length;
  }
}

Assessment assess(const GasDomain& domain, const Panels& panels, const Readings& at,
                  const Expansion& flow, const ErrorScales& scales,
                  const std::vector<Trace>& traces) {
  const Gas& gas = flow.gas;
  Assessment result;
  result.scales = scales;
  result.pressure = pressureSwing(domain, at) / (gas.knudsen * result.scales.velocity);
  result.panels.resize(panels.list().size());
  double worstNode = -1;
  for (std::size_t i = 0; i < at.nodes.size(); ++i) {
    const Node& node = at.nodes[i];
    const Conditions values = valuesAt(node, at.states[i], at.flows[i], gas);
    const int interface = domain.edges()[node.edge].interface;
    const Conditions targets = interface < 0 ? conditionTargets(at.states[i], node.normal)
                                             : targetsAt(node, traces[interface]);
    const Conditions weights = conditionWeights(domain, gas, result.scales, node, at.states[i]);
    double square = 0;
    for (std::size_t k = 0; k < conditionsPerNode; ++k) {
      const double residual =
          domain.tuning().estimateMargin * weights[k] * (values[k] - targets[k]);
      square += std::isfinite(residual) ? residual * residual : std::numeric_limits<float>::max();
    }
    PanelError& panel = result.panels[node.panel];
    (i < at.checked ? panel.checked : panel.fitted) += square;
    if (square > worstNode) std::tie(worstNode, result.worstPlace) = std::pair{square, node.at};
  }
  std::vector<PanelError> byGroup(domain.groups());
  for (std::size_t i = 0; i < result.panels.size(); ++i) {
    PanelError& panel = result.panels[i];
    PanelError& group = byGroup[domain.edges()[panels.list()[i].edge].group];
    group = {group.fitted + panel.fitted, group.checked + panel.checked};
    panel = {std::sqrt(panel.fitted), std::sqrt(panel.checked)};
  }
  const PanelError worst = *std::max_element(
      byGroup.begin(), byGroup.end(),
      [](const PanelError& a, const PanelError& b) { return a.checked < b.checked; });
  result.estimate = std::sqrt(worst.checked);
  result.swings = result.estimate > swingRatio * std::sqrt(worst.fitted);

  const double mismatch = forceMismatch(domain, at, flow, result.scales.velocity);
  if (std::abs(gas.coupling) >= weakCoupling && mismatch > tractionAccuracy) {
    result.estimate = std::max(result.estimate, mismatch);
  }
  return result;
}

}  // namespace rarefied::mfs
