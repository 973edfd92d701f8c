// The goal functionals of the error estimate, and the scales that errors are measured against.
//
// Reversing the molecular velocities turns the kinetic equation into its adjoint. So the adjoint
// solution for a load is the flow driven by moving or heating the bodies, with its velocities
// reversed, and the same solver computes it.
#pragma once

#include "rarefied/kinetic/flow/loads.h"

namespace rarefied::kinetic {

/// A result whose error is estimated with an adjoint: the power that the boundary gives to the gas,
/// one load summed over the bodies, or the flow through the first pressure opening.
struct Goal {
  enum class Kind { Power, Load, Flow } kind = Kind::Power;
  int load = 0;  ///< summed over the bodies
};

/// The goals, with the boundary data of their adjoint problems. The first goal is the power, whose
/// adjoint problem is the given problem itself.
struct Goals {
  Goals(const Space& space, const NodeData& data, int parts);

  std::vector<Goal> list;
  Matrix given;  ///< the nodes' Maxwellians, with `parts` columns for each goal
};

/// The magnitudes by which absolute errors are divided, before comparison with the tolerance.
struct GoalScales {
  GoalScales(const Space& space, const NodeData& data, const Gas& gas, const Flow& solved,
             const Totals& totals, int parts);

  double of(const Goal& goal) const;

  /// The scale of each load on one body. It is the largest such load, times the lever for a torque.
  LoadRow loads;
  /// The scale of each load summed over the bodies. It is the largest such sum, but at least
  /// `loads`.
  LoadRow sums;
  double power = 0, flow = 0, velocity = 0;
  double temperature = 0;  ///< 0 if none is given
  /// A stream function with a smaller range than this counts as no flow.
  double leastStream = 0;
  /// The size of an error in the iteration's state that could change a result by its whole scale.
  double state = 0;
};

/// The root mean squares over a cell of a flow's velocity and temperature. If `less` is given, they
/// are those of the difference between the two flows.
std::array<double, 2> meanFields(const Space& space, const FlowFromMoments& toFields, int cell,
                                 int parts, const Flow& flow, const Flow* less = nullptr);

/// The weight, at most 1, of a cell's error in velocity or temperature. Cells much smaller than the
/// bodies count for less, since the fields are singular at corners and cannot converge uniformly.
double fieldWeight(const Space& space, const Gas& gas, int cell);

}  // namespace rarefied::kinetic
