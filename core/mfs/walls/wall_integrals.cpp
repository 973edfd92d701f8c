#include "rarefied/mfs/walls/wall_integrals.h"

#include <algorithm>
#include <limits>

#include "rarefied/solver/checks.h"
#include "rarefied/solver/solids.h"

namespace rarefied::mfs {
namespace {

/// An imbalance of mass below this share of the tolerance, or below the error of the quadrature, is
/// left to the fit. A body gets a mass source at a tenth of that.
constexpr double imbalanceShare = 0.3, quadratureError = 1e-9, emissionShare = 0.1;

void addTo(Loads& sum, const Loads& part, double factor) {
  sum.force += factor * part.force;
  sum.torque += factor * part.torque;
  sum.heatRate += factor * part.heatRate;
}

bool isOutermost(const GasDomain& domain, int edge) {
  return domain.rims()[domain.edges()[edge].rim].outermost;
}

}  // namespace

void Survey::Range::add(double value) {
  low = std::min(low, value);
  high = std::max(high, value);
}

Survey::Survey(const GasDomain& domain, const Problem& problem)
    : domain_(domain), problem_(problem), netFlow_(domain.rims().size(), 0) {
  forcing_.emitting.assign(domain.rims().size(), false);
}

double Survey::add(const std::vector<Node>& nodes) {
  const double before = inflow_ - outflow_;
  const std::vector<WallState> states = statesAt(domain_, problem_, nodes);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const WallState& state = states[i];
    const int rim = domain_.edges()[nodes[i].edge].rim;
    engine::checkState(state, nodes[i].at);
    if (state.type == BoundaryType::Symmetry) continue;
    temperatures_.add(state.temperature);
    forcing_.temperature = std::max(forcing_.temperature, std::abs(state.temperature));
    if (state.type == BoundaryType::PressureOpening) {
      pressures_.add(state.pressure);
      forcing_.pressure = std::max(forcing_.pressure, std::abs(state.pressure));
      forcing_.emitting[rim] = forcing_.setsPressure = true;
      continue;
    }
    forcing_.speed = std::max(forcing_.speed, std::abs(state.velocity));
    if (rim == static_cast<int>(problem_.walls.size())) continue;
    const double flow = dot(state.velocity, nodes[i].normal) * nodes[i].length;
    netFlow_[rim] += flow;
    (flow > 0 ? inflow_ : outflow_) += std::abs(flow);
  }
  return inflow_ - outflow_ - before;
}

DataSizes Survey::forcing(double tolerance) const {
  DataSizes forcing = forcing_;
  forcing.temperatureSpread = temperatures_.spread();
  forcing.pressureSpread = pressures_.spread();
  const double negligible = imbalanceShare * tolerance + quadratureError;
  double smallest = std::numeric_limits<double>::infinity();
  for (const RimEdge& edge : domain_.edges()) {
    const double scale = forcing.speed * edge.errorScale;
    if (std::abs(netFlow_[edge.rim]) > emissionShare * negligible * scale)
      forcing.emitting[edge.rim] = true;
    smallest = std::min(smallest, scale);
  }
  if (!forcing.setsPressure) {
    engine::checkMassBalance(inflow_, outflow_, negligible * (inflow_ + smallest));
  }
  return forcing;
}

void raisePressure(Expansion& expansion, double pressure) {
  const Gas& gas = expansion.gas;
  expansion.polynomial[1].f += pressure * expansion.polynomialRadius / (4 * gas.knudsen);
  expansion.polynomial[0].h -= gas.coupling * pressure;
}

Loads loadsOf(const PointSource& source) {
  return {-source.force, -source.torque - cross(source.at, source.force), source.heat};
}

bool OuterFlow::needs(const GasDomain& domain, int edge) {
  return domain.edges()[edge].open || isOutermost(domain, edge);
}

double OuterFlow::levelPressure(const GasDomain& domain) {
  double integral = 0;
  double length = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (!isOutermost(domain, nodes[i].edge)) continue;
    integral += flows[i].pressure * nodes[i].length;
    length += nodes[i].length;
  }
  for (FlowState& flow : flows) flow.pressure -= integral / length;
  return -integral / length;
}

void completeLoads(const GasDomain& domain, const Problem& problem, const OuterFlow& outer,
                   Solution& solution) {
  const auto& [nodes, flows] = outer;
  const int outermost = static_cast<int>(domain.rims().size()) - 1;
  if (problem.enclosed()) {
    Loads rest;
    for (const Loads& loads : solution.loads) addTo(rest, loads, -1);
    solution.loads.push_back(rest);
  }
  const engine::Solids solids(problem);
  solution.loads.resize(solids.count());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const RimEdge& edge = domain.edges()[node.edge];
    const int solid = solids.of(edge.rim, edge.piece);
    const bool cutBody = problem.enclosed() && solids.isCutBody(solid);
    if (!edge.open && !cutBody) continue;
    // A port in a body pushes on that body; the mouth of an enclosure pushes on gas beyond it.
    const Point force = edge.rim == outermost ? flows[i].traction(node.normal) * node.length : 0;
    const Loads part{force, cross(node.at, force),
                     dot(flows[i].heatFlux, node.normal) * node.length};
    addTo(solution.loads[edge.rim], part, -1);
    if (cutBody) addTo(solution.loads[solid], part, 1);
    if (cutBody || edge.mirror) continue;
    if (i == 0 || nodes[i - 1].edge != node.edge)
      solution.openings.push_back({edge.rim, edge.piece});
    solution.openings.back().massFlow += dot(flows[i].velocity, node.normal) * node.length;
    solution.openings.back().heatFlow += part.heatRate;
  }
}

}  // namespace rarefied::mfs
