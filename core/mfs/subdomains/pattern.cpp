#include "rarefied/mfs/subdomains/pattern.h"

#include <algorithm>

#include "rarefied/mfs/terms/corner_modes.h"

namespace rarefied::mfs {
namespace {

/// The scale of the flow at the end of a neck is at most this share of the room there, and this
/// multiple of the neck's length.
constexpr double roomShare = 0.7;
constexpr double neckScale = 2.0;
/// The pressure that is expected in a subdomain, in units of the viscous stress: at least the
/// first, and the second times the square of its slenderness.
constexpr double leastPressure = 15, channelPressure = 3;
/// An interface has at least this many nodes for each polynomial of its trace.
constexpr double nodesPerDegree = 1.5;

std::vector<Inheritance> inheritanceOf(const Subdomain& subdomain, const GasDomain& whole) {
  std::vector<Inheritance> list;
  for (const SideLoop& loop : subdomain.loops) {
    for (int index = 0; index < sizeOf(loop); ++index) {
      const SubdomainSide& side = loop[index];
      const SubdomainSide& neck = side.neck >= 0 ? side : loop[wrapped(index - 1, sizeOf(loop))];
      const RimEdge& edge = whole.edges()[side.edge];
      const double length = magnitude(neck.curve->at(1) - neck.curve->at(0));
      list.push_back({side.neck >= 0, edge.rim, edge.errorScale,
                      std::min(roomShare * side.startRoom, neckScale * length)});
    }
  }
  if (!subdomain.enclosed) {
    list.push_back({false, whole.edges().back().rim, whole.edges().back().errorScale});
  }
  return list;
}

}  // namespace

Pattern::Pattern(std::vector<int> subdomains, const Subdomain& first, const Problem& problem,
                 const GasDomain& whole, const SolveOptions& options)
    : members(std::move(subdomains)),
      walls(problem.walls),
      domain(problem, whole, inheritanceOf(first, whole)),
      panels(domain, options.tolerance, options.memoryLimit / leastPanelBytes),
      modes(cornerModes(domain, problem)),
      tikhonov(domain, options.tolerance) {
  // Along a channel, the strengths grow as the square of its length over its width.
  if (!first.enclosed) return;
  const double slenderness = domain.rims().back().radius / domain.hydraulicDiameter();
  tikhonov.allowFor(std::max(leastPressure, channelPressure * slenderness * slenderness));
}

Indices Pattern::traceSizesFor(const Partition& partition, const Indices& byNeck) const {
  Indices sizes;
  for (const int member : members) {
    const std::vector<const SubdomainSide*> sides = partition.subdomains[member].interfaces();
    sizes.resize(sides.size(), 0);
    for (std::size_t i = 0; i < sides.size(); ++i)
      sizes[i] = std::max(sizes[i], byNeck[sides[i]->neck]);
  }
  return sizes;
}

void Pattern::factor(const Problem& problem, const DataSizes& forcing, const ErrorScales& scales,
                     SolveOptions::Method method, linalg::FactorOptions options) {
  DataSizes own = forcing;
  // A hole that necks bound may hold any of the bodies.
  const bool anyEmits = std::find(forcing.emitting.begin(), forcing.emitting.end() - 1, true) !=
                        forcing.emitting.end() - 1;
  own.emitting.assign(domain.rims().size(), anyEmits);
  own.setsPressure = false;
  for (int index = 0; index < sizeOf(domain.edges()); ++index) {
    const RimEdge& edge = domain.edges()[index];
    if (edge.interface >= 0) {
      const int degrees = traceSizes[edge.interface] / traceQuantities;
      panels.ensureNodes(index, static_cast<int>(std::ceil(nodesPerDegree * degrees)));
    } else if (GasDomain::stateAt(problem, edge, 0, edge.start.at).type ==
               BoundaryType::PressureOpening) {
      own.setsPressure = true;
    }
  }
  ownsPressure = own.setsPressure;
  options.tikhonov = tikhonov.value();
  Collocation matrix(domain, problem, scales, placeNodes(domain, panels, NodeSet::Fitted),
                     Basis(domain, panels, problem.gas, modes, own), traceSizes);
  fit = std::make_unique<Fit>(panels, std::move(matrix), method, options);
  traceRows = fit->factors.sharedRows() * fit->matrix.traceScales().cwiseInverse().asDiagonal();
}

Vector Pattern::sharedUnknowns(const std::vector<Trace>& traces) const {
  Vector values = Vector::Zero(fit->matrix.sharedColumns());
  Eigen::Index first = 0;
  for (std::size_t i = 0; i < traces.size(); first += traceSizes[i++]) {
    values.segment(first, traces[i].size()) = traces[i];
  }
  return values.cwiseQuotient(fit->matrix.traceScales());
}

}  // namespace rarefied::mfs
