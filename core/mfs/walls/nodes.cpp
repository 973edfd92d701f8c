#include "rarefied/mfs/walls/nodes.h"

#include <algorithm>

#include "rarefied/support/quadrature.h"

namespace rarefied::mfs {
namespace {

/// Gauss points in each cell of a panel, by NodeSet.
constexpr std::array<int, 3> pointsPerCell{1, 2, 5};

// The powers below follow from how far a residual reaches. The lengths were then checked against
// the true error of loads and velocity, as `Tuning::estimateMargin` is.

/// Slip relieves a corner's stress within this many Knudsen numbers of it.
constexpr double slipReach = 10;
/// A residual at a gentle joint has its full reach beyond this share of the body's size.
constexpr double jointReach = 0.2;
constexpr double nearnessPower = 0.4, leakagePower = 0.6;
/// A leak at a kink of more than this many radians meets the whole singular stress.
constexpr double fullKink = 0.25;
/// A piece is short below this share of its body's size, and its squared residual then keeps at
/// least `leastOfShortPiece` of its weight.
constexpr double shortPiece = 0.5, leastOfShortPiece = 0.35;
constexpr int manyPieces = 20;
/// The weight of an opening's own residual, and of every residual in a domain with openings.
constexpr double openingWeight = 2;
/// The length over which a jump at an interface acts, as a share of the interface's own.
constexpr double interfaceReach = 0.1;
/// The length over which a false temperature on a subdomain's wall varies, as a share of its size.
constexpr double creepReach = 0.12;

}  // namespace

std::vector<Node> placeNodes(const GasDomain& domain, const Panels& panels, NodeSet set) {
  const auto rule = support::gaussRule(pointsPerCell.at(static_cast<std::size_t>(set)));
  std::vector<Node> nodes;
  for (std::size_t index = 0; index < panels.list().size(); ++index) {
    const Panel& panel = panels.list()[index];
    const Curve& curve = *domain.edges()[panel.edge].curve;
    const int cells = panel.nodes();
    const double detail = panel.tip() ? (panel.fromScale + panel.toScale) / 3.0 : 0;
    for (int cell = 0; cell < cells; ++cell) {
      for (const support::RulePoint& point : rule) {
        const auto [t, length] =
            panel.station(curve, (cell + point.at) / cells, point.weight / cells);
        nodes.push_back(
            {curve.at(t), curve.normal(t), t, length, detail, panel.edge, static_cast<int>(index)});
        if (domain.edges()[panel.edge].interface < 0) continue;
        nodes.back().length /= 2;
        nodes.back().match = Match::Values;
        nodes.push_back(Node(nodes.back()));
        nodes.back().match = Match::Fluxes;
      }
    }
  }
  return nodes;
}

std::vector<Point> positions(const std::vector<Node>& nodes) {
  std::vector<Point> points;
  points.reserve(nodes.size());
  for (const Node& node : nodes) points.push_back(node.at);
  return points;
}

std::vector<WallState> statesAt(const GasDomain& domain, const Problem& problem,
                                const std::vector<Node>& nodes) {
  std::vector<WallState> states;
  states.reserve(nodes.size());
  for (const Node& node : nodes) {
    states.push_back(GasDomain::stateAt(problem, domain.edges()[node.edge], node.t, node.at));
  }
  return states;
}

Conditions valuesAt(const Node& node, const WallState& state, const FlowState& flow,
                    const Gas& gas) {
  const Point normal = node.normal;
  if (node.match == Match::Boundary) return conditionValues(flow, state, normal, gas);
  const Point stress = flow.stressOn(normal);
  if (node.match == Match::Fluxes) {
    return {flow.pressure + dot(stress, normal), cross(normal, stress), dot(flow.heatFlux, normal)};
  }
  const Point stokes = flow.velocity + gas.coupling * flow.heatFlux;
  return {dot(stokes, normal), cross(normal, stokes),
          flow.temperature + gas.coupling * dot(stress, normal)};
}

Conditions conditionWeights(const GasDomain& domain, const Gas& gas, const ErrorScales& scales,
                            const Node& node, const WallState& state) {
  const RimEdge& edge = domain.edges()[node.edge];
  const double size = edge.errorScale;
  double wavelength = size;
  double nearness = 1;
  double leakage = 1;
  if (const Joint* singularity = edge.nearerSingularity(node.at)) {
    // A residual at a distance r from a joint varies over r, and its reach shrinks with r. At a
    // corner that juts out the traction concentrates, which offsets that down to the slip length.
    const Joint& joint = *singularity;
    const double r = std::max(std::abs(node.at - joint.at), 1e-6 * shortestLength);
    const double slipLength = std::min(size, slipReach * gas.knudsen);
    const double jutting = std::clamp((joint.gasAngle - pi) / (pi / 2), 0.0, 1.0);
    const double reach = std::pow(jointReach * size, 1 - jutting) * std::pow(slipLength, jutting);
    wavelength = std::min(size, std::max(r, node.detail));
    nearness = std::pow(r / (r + reach), nearnessPower);
    // Without coupling no heat flux relieves the normal condition: a leak meets a singular stress.
    const double relief = std::min(1.0, std::pow(gas.coupling / Gas{}.coupling, 2));
    leakage = std::pow((r + slipLength) / (r + relief * slipLength),
                       leakagePower * std::min(1.0, std::abs(joint.gasAngle - pi) / fullKink));
  }
  // On a wall of many short pieces, a residual changes sign from one to the next, and fades sooner.
  if (!edge.open && domain.rims()[edge.rim].pieces >= manyPieces && !domain.isSubdomain()) {
    nearness *= std::clamp(std::sqrt(edge.length / (shortPiece * size)), leastOfShortPiece, 1.0);
  }
  // An error at an opening goes straight into the flow through it, and errors in the pressure drop
  // add up along the way between openings.
  const double share = (edge.open ? openingWeight : 1) *
                       (domain.hasOpenings() ? openingWeight : 1) *
                       std::sqrt(node.length * nearness / (2 * pi * size));
  const double velocity = share / scales.velocity;
  const double temperature = share / scales.temperature;
  if (node.match != Match::Boundary) {
    // A jump in stress or heat flux acts over the width of the gap, and one in temperature drives a
    // heat flux across it.
    const double reach = interfaceReach * edge.length;
    const double heat =
        temperature + velocity * std::abs(gas.coupling) * gas.conductivity() / reach;
    const double stress = velocity * (1 + reach / (2 * gas.knudsen));
    if (node.match == Match::Values) return {velocity, velocity, heat};
    return {stress, stress, heat * reach / gas.conductivity()};
  }
  if (state.type == BoundaryType::Wall) {
    // The stress and heat flux in these conditions change velocity and temperature by less, the
    // longer the slip and jump lengths are.
    const double jump =
        gas.conductivity() / (2 * heatTransferCoefficient(gas, state.accommodation));
    // In a gap, a false temperature drives a creep that is the faster, the narrower the gap.
    const double creep = domain.isSubdomain() ? std::abs(gas.wallCoupling) * gas.conductivity() /
                                                    (creepReach * size + jump)
                                              : 0;
    return {velocity * leakage, velocity / (1 + gas.knudsen / slipCoefficient(state.accommodation)),
            std::max(temperature / (1 + jump), velocity * creep)};
  }
  if (state.type == BoundaryType::Symmetry) {
    // A false shear or heat flux changes velocity and temperature over the length on which it
    // varies.
    return {
        velocity * leakage, velocity * wavelength / (4 * gas.knudsen),
        temperature * wavelength / (2 * gas.conductivity()) + velocity * std::abs(gas.coupling)};
  }
  // No wall condition damps the heat flux here, which is the gradient of what is given. Without
  // this factor a point force could hide in the corner of an opening.
  const double steep = 1 + std::abs(gas.coupling) * gas.conductivity() / wavelength;
  if (state.type == BoundaryType::PressureOpening) {
    return {steep * velocity * (1 + size / (4 * gas.knudsen)), steep * velocity,
            steep * temperature};
  }
  const double given = steep * velocity * (1 + gas.knudsen / size);
  return {given, given, steep * temperature};
}

}  // namespace rarefied::mfs
