// One pass of the adaptive loop: solves the problem on one mesh, refines the velocity set as far as
// that mesh warrants, and estimates the error.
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
  /// The number of discrete values of the distribution function.
  Eigen::Index unknowns = 0;
  /// Whether finer velocities were wanted, but would have passed the memory limit.
  bool cramped = false;
  /// Whether the next pass should estimate the errors again on this mesh, without refining it,
  /// because the velocity set was too coarse for the cells' errors to be trusted.
  bool judgeAgain = false;
};

/// Factorises the preconditioners unless those in `kept` are near enough, and counts that in
/// `factorisations`. Throws LimitError before it allocates past the memory limit.
PassResult runPass(const Problem& problem, const SolveOptions& options, engine::Monitor& monitor,
                   Discretisation& kept, int& factorisations);

}  // namespace rarefied::kinetic
