// The error estimate, which combines the errors of the mesh, the velocity set and the iteration.
#pragma once

#include "rarefied/kinetic/adapt/cell_errors.h"

namespace rarefied::kinetic {

/// A flow with its totals.
struct Solved {
  Flow flow;
  Totals totals;
};

using LoadErrors = Eigen::Array<double, Eigen::Dynamic, LoadCount>;

/// The difference between two solutions of one problem, which differ in degree or in velocity set.
struct Difference {
  Difference() = default;
  Difference(const Space& space, const Gas& gas, const GoalScales& scales, int parts,
             const Solved& fine, const Solved& coarse);

  LoadErrors loads;  ///< for each wall
  /// The difference in the loads summed over the bodies.
  LoadRow bodies;
  /// The largest difference in any load, flow or power, relative to its scale.
  double results = 0;
  /// The largest difference in the stream function.
  double stream = 0;
  /// The root mean square difference in each cell, times `fieldWeight` and relative to its scale.
  Eigen::ArrayXd velocities, temperatures;
};

/// The error estimate of one pass. Its functions give errors relative to `scales`, unless they say
/// otherwise.
struct Estimate {
  /// Estimates the mesh's error from `low` and `high`, the solutions at two successive degrees.
  /// `transport` must be of the higher degree. It only sweeps through the two solutions, to obtain
  /// residuals and adjoints; no system is solved here.
  Estimate(const Space& space, const NodeData& data, const Gas& gas, const Transport& transport,
           const Velocities& velocitySet, const Goals& allGoals, const Solved& low,
           const Solved& high);

  /// Completes the estimate with the solution on the finest velocity set, and its difference from
  /// the solution on the set before.
  void setFinest(const Solved& finest, Difference change);

  double ofCells() const;
  double ofVelocities() const;
  double total() const;
  /// The absolute error that the mesh causes in one goal.
  double ofGoal(std::size_t goal) const { return goalErrors[goal].sum(); }
  /// The largest error that the mesh causes in a load, a flow or the power.
  double ofResults() const;
  /// The absolute error of each load on each wall, from all causes.
  LoadErrors loadErrors() const;
  int worstCell() const;

  std::vector<Goal> goals;
  GoalScales scales;
  Difference degrees, velocities;
  std::vector<ByAxis> goalErrors;  ///< absolute
  ByAxis fieldErrors;
  /// For each cell, the share of its error in the fields that halving its extent in x would reduce.
  Eigen::ArrayXd alongX;
  /// The change of temperature between the two degrees, which shows as cell edges in a picture. It
  /// is zero except in cells that are thinner than a mean free path and have no singularity.
  Eigen::ArrayXd blemishes;
  /// Marks those thin cells that are also large enough for their errors in the fields to count.
  std::vector<bool> exposed;
  /// The cells' mean safety factor, which turns a change between the degrees into an error.
  double margin = 1;
  double iteration = 0;
  /// The magnitude of each load summed over the bodies.
  LoadRow bodyLoads;
  double stream = 0;  ///< the range of the stream function
  /// Each body's share of the gross load on all bodies. The last entry, for the outer wall, is 1.
  Eigen::ArrayXd shares;
};

}  // namespace rarefied::kinetic
