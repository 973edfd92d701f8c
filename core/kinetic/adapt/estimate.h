// The error of a solution, from its cells, its velocities and its iteration.
#pragma once

#include "rarefied/kinetic/adapt/cell_errors.h"

namespace rarefied::kinetic {

/// A flow with its totals.
struct Solved {
  Flow flow;
  Totals totals;
};

using LoadErrors = Eigen::Array<double, Eigen::Dynamic, LoadCount>;

/// How far two solutions of one problem are apart.
struct Difference {
  Difference() = default;
  Difference(const Space& space, const Gas& gas, const GoalScales& scales, int parts,
             const Solved& fine, const Solved& coarse);

  LoadErrors loads;  ///< for each wall
  LoadRow bodies;    ///< in their sum over the bodies
  /// The largest in loads, flows and power, relative to their scales.
  double results = 0;
  double stream = 0;  ///< the largest in the stream function
  /// Root mean squares in each cell, weighted by `fieldWeight` and relative to their scales.
  Eigen::ArrayXd velocities, temperatures;
};

/// Its functions give errors relative to the scales, unless they say otherwise.
struct Estimate {
  /// Solves for nothing: `transport` only sweeps through the two flows, which it is the higher of.
  Estimate(const Space& space, const NodeData& data, const Gas& gas, const Transport& transport,
           const Velocities& velocitySet, const Goals& allGoals, const Solved& low,
           const Solved& high);

  /// Takes the solution that is kept, and its change from the last coarser set of velocities.
  void setFinest(const Solved& finest, Difference change);

  double ofCells() const;
  double ofVelocities() const;
  double total() const;
  /// The cells' part in one goal's absolute error.
  double ofGoal(std::size_t goal) const { return goalErrors[goal].sum(); }
  /// Their part in loads, flows and power.
  double ofResults() const;
  /// Absolute.
  LoadErrors loadErrors() const;
  int worstCell() const;

  std::vector<Goal> goals;
  GoalScales scales;
  Difference degrees, velocities;
  std::vector<ByAxis> goalErrors;  ///< absolute
  ByAxis fieldErrors;
  Eigen::ArrayXd alongX;  ///< for each cell, the share of its fields' error that cuts across x mend
  /// The change of temperature with the degree, in smooth cells thinner than a mean free path.
  Eigen::ArrayXd blemishes;
  std::vector<bool> exposed;  ///< which of those cells are large enough for their fields to count
  double margin = 1;          ///< the mean of those that turn a change of degree into an error
  double iteration = 0;
  LoadRow bodyLoads;      ///< the sizes of their sums
  double stream = 0;      ///< the range of the stream function
  Eigen::ArrayXd shares;  ///< of each wall in the bodies' gross load
};

}  // namespace rarefied::kinetic
