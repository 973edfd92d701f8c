// The scheme of Himanshi, Rana and Gupta (2025), with its own fundamental solutions.
#pragma once

#include "rarefied/solver/problem.h"
#include "rarefied/solver/solution.h"

namespace rarefied {

/// Evenly spaced nodes on one body and on the outer circle, and evenly spaced sources on one
/// circle inside the body and one beyond the outer circle. Lengths are in L, from the centre.
struct ConcentricCircles {
  int wallNodes = 50;
  int outerNodes = 100;
  int innerSources = 50;
  int outerSources = 100;
  Point innerSourceCenter;
  double innerSourceRadius = 0.5;
  double outerSourceRadius = 20;
};

struct ConcentricSolution {
  /// Its error estimate is the residual below; it has converged when that meets the tolerance.
  Solution solution;
  /// |b| / (sigma_r |U|) for the system M U = b, where sigma_r is the least singular value used.
  double effectiveConditionNumber = 0;
  /// The largest miss of a boundary condition between the nodes, over the scale of the data.
  double wallResidual = 0;
};

/// Solves one body in a free stream, with any wall data. Throws InputError for an enclosure,
/// several bodies, openings or sources in the gas, LimitError for a system past
/// `options.memoryLimit` or `maxConcentricPoints`, and Aborted.
ConcentricSolution solveConcentric(const Problem& problem, const ConcentricCircles& settings = {},
                                   const SolveOptions& options = {});

/// The most nodes, and the most sources. The decomposition cannot be interrupted, and its time
/// grows as the cube of this number.
inline constexpr int maxConcentricPoints = 2000;

}  // namespace rarefied
