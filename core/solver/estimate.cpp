#include "rarefied/solver/estimate.h"

#include <algorithm>
#include <limits>

#include "rarefied/field/sample.h"

namespace rarefied::detail {
namespace {

/// The mean departure of the wall pressure from its mean, times the size of the walls.
double pressureSwing(const Domain& domain, const std::vector<Node>& nodes,
                     const std::vector<FlowState>& flows) {
  double length = 0;
  double integral = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    length += nodes[i].length;
    integral += flows[i].pressure * nodes[i].length;
  }
  double swing = 0;
  double sizes = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    swing += std::abs(flows[i].pressure - integral / length) * nodes[i].length;
    sizes += nodes[i].length / domain.rims()[domain.edges()[nodes[i].edge].rim].errorScale;
  }
  return swing / sizes;
}

}  // namespace

Scales scalesOf(const Forcing& forcing, const Gas& gas, double inducedSpeed) {
  // Thermal creep is of the order of alpha0 times the heat flux.
  const double creep =
      std::min(1.0, std::max(std::abs(gas.wallCoupling), 0.1) * gas.conductivity());
  Scales scales;
  scales.velocity = std::max({forcing.speed, inducedSpeed, creep * forcing.temperatureSpread});
  if (scales.velocity == 0) scales.velocity = forcing.temperature > 0 ? forcing.temperature : 1;
  scales.temperature = std::max(forcing.temperatureSpread, scales.velocity);
  // A temperature error drives creep, which must stay small against the velocity too.
  if (forcing.temperatureSpread > 0) {
    scales.temperature =
        std::min(scales.temperature, std::max(forcing.temperatureSpread, creep * scales.velocity));
  }
  return scales;
}

Assessment assess(const Domain& domain, const Panels& panels, const Problem& problem,
                  const Forcing& forcing, const Expansion& flow, double error) {
  std::vector<Node> nodes = placeNodes(domain, panels, NodeSet::Checked);
  const std::size_t checked = nodes.size();
  for (const Node& node : placeNodes(domain, panels, NodeSet::Fitted)) nodes.push_back(node);
  const std::vector<WallState> states = statesAt(domain, problem, nodes);
  const std::vector<FlowState> flows = sample(flow, positions(nodes), error);

  double throughput = 0;
  double width = 0;
  for (std::size_t i = 0; i < checked && forcing.pressureSpread > 0; ++i) {
    if (states[i].type != BoundaryType::PressureOpening) continue;
    throughput += std::abs(dot(flows[i].velocity, nodes[i].normal)) * nodes[i].length;
    width += nodes[i].length;
  }

  Assessment result;
  result.scales = scalesOf(forcing, problem.gas, width > 0 ? throughput / width : 0);
  result.panels.resize(panels.list().size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const Conditions values = conditionValues(flows[i], states[i], node.normal, problem.gas);
    const Conditions targets = conditionTargets(states[i], node.normal);
    const Conditions weights =
        conditionWeights(domain, problem.gas, result.scales, node, states[i]);
    PanelError& panel = result.panels[node.panel];
    for (std::size_t k = 0; k < 3; ++k) {
      const double residual = 1.0 * weights[k] * (values[k] - targets[k]);
      (i < checked ? panel.checked : panel.fitted) += residual * residual;
    }
  }
  result.pressure =
      pressureSwing(domain, nodes, flows) / (problem.gas.knudsen * result.scales.velocity);
  std::vector<double> byRim(domain.rims().size(), 0);
  for (std::size_t i = 0; i < result.panels.size(); ++i) {
    PanelError& panel = result.panels[i];
    if (!std::isfinite(panel.checked)) panel.checked = std::numeric_limits<float>::max();
    byRim[domain.edges()[panels.list()[i].edge].rim] += panel.checked;
    panel = {std::sqrt(panel.fitted), std::sqrt(panel.checked)};
  }
  result.estimate = std::sqrt(*std::max_element(byRim.begin(), byRim.end()));
  return result;
}

}  // namespace rarefied::detail
