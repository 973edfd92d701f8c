// The flow on an interface between two subdomains, as Legendre series along it.
#pragma once

#include <array>
#include <utility>

#include "rarefied/linalg/matrix.h"
#include "rarefied/mfs/walls/nodes.h"

namespace rarefied::mfs {

/// A trace has the three quantities of `Match::Values`, then those of `Match::Fluxes`. Its
/// coefficients are those of all six for degree 0, then for degree 1, and so on.
inline constexpr int traceQuantities = 2 * conditionsPerNode;
/// The only coefficient that a uniform pressure changes.
inline constexpr int meanPressure = 3;

using Trace = linalg::Vector;

/// The mean velocity of the gas across the interface.
inline double meanSpeed(const Trace& trace, const Gas& gas) {
  return trace[0] - gas.coupling * trace[traceQuantities - 1];
}

inline int firstQuantity(Match match) { return match == Match::Fluxes ? conditionsPerNode : 0; }

/// Legendre's polynomial on [0, 1].
inline double legendre(int degree, double t) {
  double before = 0;
  double value = 1;
  for (int k = 0; k < degree; ++k) {
    before = std::exchange(value, ((2 * k + 1) * (2 * t - 1) * value - k * before) / (k + 1));
  }
  return value;
}

/// The factor on a coefficient as seen from the other side, which runs along the interface
/// backward.
inline double signFromBehind(int coefficient) {
  constexpr std::array<double, traceQuantities> signs{-1, -1, 1, 1, 1, -1};
  return signs[coefficient % traceQuantities] * (coefficient / traceQuantities % 2 == 0 ? 1 : -1);
}

/// The values that a node of the interface must take.
inline Conditions targetsAt(const Node& node, const Trace& trace) {
  Conditions targets{};
  for (int degree = 0; degree < trace.size() / traceQuantities; ++degree) {
    const double value = legendre(degree, node.t);
    const int first = degree * traceQuantities + firstQuantity(node.match);
    for (int k = 0; k < int{conditionsPerNode}; ++k) targets[k] += value * trace[first + k];
  }
  return targets;
}

}  // namespace rarefied::mfs
