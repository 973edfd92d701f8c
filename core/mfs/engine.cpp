#include "rarefied/mfs/engine.h"

#include "rarefied/mfs/adapt/job.h"
#include "rarefied/mfs/subdomains/job.h"

namespace rarefied::mfs {
namespace {

using engine::Stop;

/// A divided solve of more unknowns than this is not worth trying whole.
constexpr int mostUnknownsToRetry = 30'000;

}  // namespace

MfsEngine::MfsEngine(const Tuning& tuning) : tuning_(tuning) {}
MfsEngine::~MfsEngine() = default;

Solution MfsEngine::solve(const Problem& problem, const SolveOptions& options) {
  engine::Monitor monitor(options);
  if (domain_ && domain_->gas() == problem.gas && domain_->bounds(problem)) {
    if (auto solution = reuseFit(problem, options, monitor)) return std::move(*solution);
    if (auto solution = reuseDivision(problem, options, monitor)) return std::move(*solution);
  }
  fit_.reset();
  division_.reset();
  domain_ = std::make_unique<GasDomain>(problem, tuning_, [&] { monitor.report(0); });
  std::optional<Plan> plan;
  if (options.subdomains) plan = planDivision(*domain_, problem, options.tolerance, monitor);
  if (!plan) return solveWhole(problem, options, monitor);

  const bool filmPartsWalls = plan->filmPartsWalls;
  auto division = std::make_unique<Division>(std::move(*plan), *domain_, problem, options, monitor);
  Stop stop{};
  Solution solution =
      DividedJob(*division, problem, options, monitor).refine(factorisations_, stop);
  if (solution.converged) division_ = std::move(division);
  division.reset();
  const bool stalled = stop == Stop::Stalled || stop == Stop::PassLimit;
  if (!stalled || filmPartsWalls || solution.unknowns > mostUnknownsToRetry) return solution;
  return retryWhole(std::move(solution), problem, options, monitor);
}

std::optional<Solution> MfsEngine::reuseFit(const Problem& problem, const SolveOptions& options,
                                            engine::Monitor& monitor) {
  if (!fit_) return std::nullopt;
  const Job job(*domain_, problem, options, fit_->panels, monitor);
  if (!job.suits(*fit_)) return std::nullopt;
  FitResult outcome = job.solveWith(*fit_);
  if (!(outcome.assessment.estimate <= options.tolerance)) return std::nullopt;
  return job.finish(std::move(outcome), fit_->panels);
}

std::optional<Solution> MfsEngine::reuseDivision(const Problem& problem,
                                                 const SolveOptions& options,
                                                 engine::Monitor& monitor) {
  // It is kept again only if all goes well, since an exception would leave it half made.
  std::unique_ptr<Division> division = std::move(division_);
  if (!division || !options.subdomains || options.tolerance < division->tolerance)
    return std::nullopt;
  DividedJob job(*division, problem, options, monitor);
  if (!job.takeOver()) return std::nullopt;
  Stop stop{};
  Solution solution = job.refine(factorisations_, stop);
  if (solution.converged) division_ = std::move(division);
  if (solution.converged || stop == Stop::TimeLimit) return solution;
  monitor.startAgain();
  return std::nullopt;
}

Solution MfsEngine::solveWhole(const Problem& problem, const SolveOptions& options,
                               engine::Monitor& monitor) {
  Panels panels(*domain_, options.tolerance, options.memoryLimit / leastPanelBytes);
  Job job(*domain_, problem, options, panels, monitor);
  return job.refine(std::move(panels), fit_, factorisations_);
}

Solution MfsEngine::retryWhole(Solution divided, const Problem& problem,
                               const SolveOptions& options, engine::Monitor& monitor) {
  monitor.startAgain();
  try {
    Solution whole = solveWhole(problem, options, monitor);
    if (whole.errorEstimate < divided.errorEstimate) return whole;
  } catch (const LimitError&) {
    return divided;
  } catch (const Aborted&) {
    if (!monitor.isOutOfTime()) throw;
  }
  return divided;
}

}  // namespace rarefied::mfs
