#include "rarefied/kinetic/transport/node_data.h"

#include "rarefied/geometry/segment.h"
#include "rarefied/solver/checks.h"
#include "rarefied/solver/solids.h"

namespace rarefied::kinetic {
namespace {

/// A relative imbalance of mass is corrected, rather than refused, if it is below `imbalanceShare`
/// times the tolerance plus `quadratureError`, which allows for a coarse mesh's quadrature.
constexpr double imbalanceShare = 0.3, quadratureError = 1e-4;

}  // namespace

NodeData::NodeData(const Space& space, const Problem& problem, double tolerance) : space_(&space) {
  const GasBoundary& boundary = space.boundary();
  const engine::Solids solids(problem);
  wholeBodies_ = sizeOf(boundary.walls()) - 1;
  bodies_ = solids.count() - (problem.enclosed() ? 1 : 0);
  double speed = 0;
  for (const WallNode& node : space.nodes) {
    const WallState& state =
        states_.emplace_back(boundary.stateAt(problem, boundary.arcs()[node.arc], node.t));
    const double specular = state.type == BoundaryType::Wall ? 1 - state.accommodation : 0;
    kinds_.push_back({state.type, state.type == BoundaryType::Symmetry ? 1 : specular});
    const SimpleArc& arc = boundary.arcs()[node.arc];
    const int solid = solids.of(arc.wall, arc.piece);
    rows_.push_back(boundary.isOuterCircle(arc.wall) ? bodies_ : rowOf(solid));
    speed = std::max(speed, std::abs(state.velocity));
  }
  findOpenings();
  conservesMass_ = pressureOpenings_ == 0 && problem.angularFrequency == 0;
  if (!conservesMass_) return;
  const auto [inflow, outflow] = givenFlows(states_);
  engine::checkMassBalance(
      inflow, outflow,
      (imbalanceShare * tolerance + quadratureError) * (inflow + speed * boundary.size()));
}

void NodeData::findOpenings() {
  const std::vector<SimpleArc>& arcs = space_->boundary().arcs();
  std::vector<double> lengths(arcs.size());
  for (std::size_t i = 0; i < kinds_.size(); ++i) {
    const WallNode& node = space_->nodes[i];
    if (kinds_[i].type == BoundaryType::PressureOpening) lengths[node.arc] += node.length;
  }
  std::vector<int> runs(arcs.size(), -1);
  for (int arc = 0, first = 0; arc < sizeOf(arcs); ++arc) {
    if (arcs[arc].wall != arcs[first].wall) first = arc;
    if (lengths[arc] == 0) continue;
    runs[arc] = arc > first && runs[arc - 1] >= 0 ? runs[arc - 1] : pressureOpenings_++;
    const bool last = arc + 1 == sizeOf(arcs) || arcs[arc + 1].wall != arcs[arc].wall;
    if (!last || runs[first] < 0 || runs[first] == runs[arc]) continue;
    // The opening continues past the point where the wall's loop starts, so merge its two parts.
    std::replace(runs.begin() + first, runs.begin() + arc + 1, --pressureOpenings_,
                 int{runs[first]});
  }
  std::vector<double> widths(pressureOpenings_);
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    if (runs[arc] >= 0) widths[runs[arc]] += lengths[arc];
  }
  for (std::size_t i = 0; i < kinds_.size(); ++i) {
    kinds_[i].opening = runs[space_->nodes[i].arc];
    if (kinds_[i].opening >= 0) kinds_[i].width = widths[kinds_[i].opening];
  }
}

std::array<double, 2> NodeData::givenFlows(const std::vector<WallState>& states) const {
  std::array<double, 2> flows{};
  for (std::size_t i = 0; i < states.size(); ++i) {
    const double flow = dot(states[i].velocity, space_->nodes[i].normal) * space_->nodes[i].length;
    flows[flow > 0 ? 0 : 1] += std::abs(flow);
  }
  return flows;
}

Vector NodeData::maxwellians(const std::vector<WallState>& states) const {
  const auto [inflow, outflow] = givenFlows(states);
  const double excess =
      conservesMass_ && inflow != outflow ? (inflow - outflow) / (inflow + outflow) : 0;
  Vector values(wallValues * count(states));
  for (Eigen::Index i = 0; i < count(states); ++i) {
    const WallState& state = states[i];
    const Point normal = space_->nodes[i].normal;
    const bool reservoir = kinds_[i].type == BoundaryType::PressureOpening;
    const Point velocity =
        reservoir ? 0 : state.velocity - excess * std::abs(dot(state.velocity, normal)) * normal;
    values.segment<wallValues>(wallValues * i)
        << (reservoir ? state.pressure : 0) - state.temperature,
        velocity.real(), velocity.imag(), state.temperature;
  }
  return values;
}

}  // namespace rarefied::kinetic
