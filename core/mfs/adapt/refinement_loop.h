// Passes of refinement, repeated until the tolerance is met or nothing more is gained.
#pragma once

#include <functional>
#include <limits>

#include "rarefied/mfs/walls/domain.h"
#include "rarefied/solver/monitor.h"
#include "rarefied/solver/solution.h"

namespace rarefied::mfs {

/// The loop that refines a solve, whether or not its gas is divided, and decides when to stop.
class RefinementLoop {
public:
  RefinementLoop(const GasDomain& domain, const Problem& problem, double tolerance,
                 engine::Monitor& monitor)
      : domain_(domain), problem_(problem), tolerance_(tolerance), monitor_(monitor) {}

  /// Repeats `pass`, which refines, solves and returns its error estimate, until an estimate meets
  /// the tolerance or nothing more is gained. `keep` follows each pass that is the best so far.
  engine::Stop run(const std::function<double()>& pass, const std::function<void()>& keep);

  /// Of the passes that have ended; infinite before the first.
  double bestEstimate() const { return best_; }
  /// Whether any pass has failed to lower the estimate by a worthwhile share.
  bool hasStalled() const { return hasStalled_; }
  /// Says in the solution why the loop stopped short, if it did.
  void explain(Solution& solution) const;

private:
  const GasDomain& domain_;
  const Problem& problem_;
  double tolerance_;
  engine::Monitor& monitor_;
  double best_ = std::numeric_limits<double>::infinity();
  bool hasStalled_ = false;
  engine::Stop stop_ = engine::Stop::Converged;
};

}  // namespace rarefied::mfs
