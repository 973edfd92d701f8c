// All that a divided solve keeps from pass to pass, and for the next problem with the same matrix.
#pragma once

#include "rarefied/mfs/subdomains/field.h"
#include "rarefied/mfs/subdomains/pattern.h"
#include "rarefied/mfs/subdomains/plan.h"

namespace rarefied::mfs {

struct Division {
  /// Throws LimitError and Aborted.
  Division(Plan plan, const GasDomain& whole, const Problem& problem, const SolveOptions& options,
           engine::Monitor& monitor);

  /// The problem in a subdomain, on its pattern's walls.
  Problem problemIn(int subdomain, const Problem& whole) const;
  /// The bytes that the fits hold.
  std::size_t bytes() const;

  const GasDomain& domain;
  double tolerance;  ///< for which equal subdomains are equal
  Partition partition;
  std::shared_ptr<const Locator> locator;
  std::vector<std::unique_ptr<Pattern>> patterns;
  std::vector<Pattern*> patternOf;  ///< each subdomain
  /// The right-hand side of each subdomain, for the latest data.
  std::vector<linalg::LeastSquares::Rotated> rotated;
  Indices traceSizes;  ///< for each neck
  /// How much the residual of each subdomain counts when they are coupled. It is more where that
  /// residual counted for more in the last estimate.
  std::vector<double> weights;
};

}  // namespace rarefied::mfs
