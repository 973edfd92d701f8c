#include "rarefied/solver/coarse_first.h"

#include <algorithm>
#include <array>
#include <optional>

#include "rarefied/solver/monitor.h"

namespace rarefied::engine {
namespace {

/// The tolerances of the early stages. Both models' defaults are among them, so that a tighter
/// tolerance never gives a worse answer than the default does in the same time.
constexpr std::array<double, 4> stageTolerances{1e-2, 1e-4, 1e-6, 1e-8};
/// The share of what is left of the progress bar that an early stage takes.
constexpr double earlyStageShare = 0.25;

class Stages {
public:
  Stages(const SolveOptions& options, const std::function<Solution(const SolveOptions&)>& solve)
      : options_(options), solve_(solve) {}

  /// Solves for one tolerance, and returns whether it was met.
  bool run(double tolerance, double progressShare) {
    SolveOptions stage = options_;
    stage.tolerance = tolerance;
    const double spent = clock_.seconds();
    const auto followLimit = [&] {
      stage.timeLimit = support::limitLeft(options_.timeLimit, spent);
    };
    followLimit();
    const double from = done_;
    done_ += (1 - done_) * progressShare;
    stage.progress = [&](double part) {
      aborted_ =
          aborted_ || (options_.progress && !options_.progress(from + (done_ - from) * part));
      return !aborted_;
    };
    stage.passEnded = [&](int /*passes*/, double estimate) {
      if (best_) estimate = std::min(estimate, best_->errorEstimate);
      if (options_.passEnded) options_.passEnded(++passes_, estimate);
      followLimit();  // the callback may have changed it
    };
    try {
      Solution found = solve_(stage);
      const bool met = found.converged;
      shortfall_ = found.shortfall;
      if (met || !best_ || found.errorEstimate < best_->errorEstimate) best_ = std::move(found);
      return met;
    } catch (const Aborted&) {
      if (aborted_ || !best_) throw;
      shortfall_ = explain(Stop::TimeLimit, 0);
    } catch (const LimitError&) {
      if (!best_) throw;
      shortfall_ = explain(Stop::MemoryLimit, 0);
    } catch (const std::bad_alloc&) {
      if (!best_) throw;
      shortfall_ = explain(Stop::NoMemory, 0);
    }
    return false;
  }

  Solution result() {
    Solution solution = std::move(*best_);
    solution.converged = solution.converged && solution.errorEstimate <= options_.tolerance;
    solution.shortfall = solution.converged ? "" : shortfall_;
    return solution;
  }

private:
  const SolveOptions& options_;
  const std::function<Solution(const SolveOptions&)>& solve_;
  support::Stopwatch clock_;
  std::optional<Solution> best_;
  std::string shortfall_;  ///< of the last stage
  double done_ = 0;        ///< of the progress bar, by the end of the latest stage
  int passes_ = 0;
  bool aborted_ = false;
};

}  // namespace

Solution solveCoarseFirst(const SolveOptions& options,
                          const std::function<Solution(const SolveOptions&)>& solve) {
  if (options.timeLimit <= 0 || options.tolerance >= stageTolerances[0]) return solve(options);
  Stages stages(options, solve);
  for (const double tolerance : stageTolerances) {
    if (tolerance <= options.tolerance || !stages.run(tolerance, earlyStageShare)) break;
  }
  stages.run(options.tolerance, 1);
  return stages.result();
}

}  // namespace rarefied::engine
