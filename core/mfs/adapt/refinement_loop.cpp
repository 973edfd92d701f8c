#include "rarefied/mfs/adapt/refinement_loop.h"

#include "rarefied/mfs/fit/tikhonov.h"
#include "rarefied/mfs/terms/corner_modes.h"

namespace rarefied::mfs {

using engine::Stop;

Stop RefinementLoop::run(const std::function<double()>& pass, const std::function<void()>& keep) {
  bool first = true;
  int stalls = 0;  // in a row
  const auto judgedPass = [&] {
    const double estimate = pass();
    stalls = first || estimate <= stallRatio * best_ ? 0 : stalls + 1;
    hasStalled_ = hasStalled_ || stalls > 0;
    if (first || estimate < best_) {
      keep();
      best_ = estimate;
    }
    first = false;
    monitor_.endPass(best_);
  };
  while (monitor_.attempt(judgedPass, stop_) && !(best_ <= tolerance_)) {
    if (monitor_.passes() >= domain_.tuning().mostPasses) stop_ = Stop::PassLimit;
    if (stalls >= domain_.tuning().mostStalls) stop_ = Stop::Stalled;
    if (stop_ != Stop::Converged) break;
  }
  return stop_;
}

void RefinementLoop::explain(Solution& solution) const {
  solution.shortfall = engine::explain(stop_, monitor_.passes());
  if (stop_ != Stop::Stalled && stop_ != Stop::PassLimit) return;
  for (const RimEdge& edge : domain_.edges()) {
    if (!hasNoSolution(problem_, edge)) continue;
    solution.worstPlace = edge.start.at;
    solution.shortfall =
        "Second-order wall conditions without coupling in the gas have no solution at a tip this "
        "sharp. Round the tip, or use the CCR model.";
    return;
  }
}

}  // namespace rarefied::mfs
