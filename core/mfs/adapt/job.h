// The stages of one solve: fit, judge, refine.
#pragma once

#include <memory>

#include "rarefied/mfs/adapt/estimate.h"
#include "rarefied/mfs/fit/fit.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::mfs {

struct FitResult {
  Expansion expansion;
  Assessment assessment;
  double strength = 0;  ///< the norm of the scaled unknowns
  int unknowns = 0;
};

/// Sets the estimate, the scales and the like. Throws InputError if `strength` is not finite.
void record(const Assessment& assessment, double strength, double tolerance, Solution& solution);

class Job {
public:
  /// Throws InputError for wall data that cannot be used.
  Job(const GasDomain& domain, const Problem& problem, const SolveOptions& options,
      const Panels& panels, engine::Monitor& monitor);

  /// Whether a fit made for other data has this problem's matrix.
  bool suits(const Fit& fit) const;
  FitResult solveWith(const Fit& fit) const;

  /// Refines until the tolerance is met or nothing more is gained, and gives the best result.
  /// Leaves the last fit in `fit`.
  Solution refine(Panels panels, std::unique_ptr<Fit>& fit, int& factorisations);

  Solution finish(FitResult outcome, const Panels& panels) const;

private:
  std::unique_ptr<Fit> factor(const Panels& panels, const std::vector<CornerMode>& modes,
                              double tikhonov, bool mayIterate) const;
  double samplingError() const;

  const GasDomain& domain_;
  const Problem& problem_;
  const SolveOptions& options_;
  engine::Monitor& monitor_;
  DataSizes forcing_;
  ErrorScales scales_;
};

}  // namespace rarefied::mfs
