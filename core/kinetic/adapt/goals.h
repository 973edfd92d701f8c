// The results whose errors are estimated one by one, and the scales that errors are judged against.
//
// Reversing the molecules' velocities turns the kinetic equation into its adjoint. So the adjoint
// of a load is the flow that moving or heating the bodies drives, and it needs no equations of its
// own.
#pragma once

#include "rarefied/kinetic/flow/loads.h"

namespace rarefied::kinetic {

struct Goal {
  enum class Kind { Power, Load, Flow } kind = Kind::Power;
  int load = 0;  ///< summed over the bodies
};

/// The problem itself, which is the adjoint of its own power; then those of the other goals.
struct Goals {
  Goals(const Space& space, const NodeData& data, int parts);

  std::vector<Goal> list;
  Matrix given;  ///< the nodes' Maxwellians, with `parts` columns for each goal
};

struct GoalScales {
  GoalScales(const Space& space, const NodeData& data, const Gas& gas, const Flow& solved,
             const Totals& totals, int parts);

  double of(const Goal& goal) const;

  LoadRow loads;  ///< the largest load, times the lever for a torque
  LoadRow sums;   ///< likewise, or the largest sum over the bodies if that is larger
  double power = 0, flow = 0, velocity = 0;
  double temperature = 0;  ///< 0 if none is given
  double leastStream = 0;  ///< a stream function with a smaller range shows no flow at all
  /// The error in the state that could move a result by all of its scale.
  double state = 0;
};

/// The root mean square over a cell of a flow's velocity, and of its temperature.
std::array<double, 2> meanFields(const Space& space, const FlowFromMoments& toFields, int cell,
                                 int parts, const Flow& flow, const Flow* less = nullptr);

/// Errors in cells much smaller than the bodies count for less, since fields are singular at
/// corners.
double fieldWeight(const Space& space, const Gas& gas, int cell);

}  // namespace rarefied::kinetic
