// One pass: solves a problem on one mesh, with velocities fine enough for it, and judges the
// result.
#pragma once

#include "rarefied/kinetic/adapt/estimate.h"
#include "rarefied/kinetic/transport/discretisation.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::kinetic {

struct PassResult {
  std::shared_ptr<const Space> space;
  NodeData data;
  Solved solved;
  Estimate estimate;
  int iterations = 0;
  Eigen::Index unknowns = 0;  ///< values of the distribution
  /// Whether finer velocities were wanted, but would have passed the memory limit.
  bool cramped = false;
  /// Whether the next pass should keep this mesh, now that it has finer velocities.
  bool judgeAgain = false;
};

/// Factorises the preconditioners unless those in `kept` are near enough, and counts that in
/// `factorisations`. Throws LimitError before it allocates past the memory limit.
PassResult runPass(const Problem& problem, const SolveOptions& options, engine::Monitor& monitor,
                   Discretisation& kept, int& factorisations);

}  // namespace rarefied::kinetic
