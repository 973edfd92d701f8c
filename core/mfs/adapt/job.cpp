#include "rarefied/mfs/adapt/job.h"

#include <algorithm>

#include "rarefied/error.h"
#include "rarefied/field/sample.h"
#include "rarefied/mfs/adapt/refinement_loop.h"
#include "rarefied/mfs/fit/tikhonov.h"
#include "rarefied/mfs/sums/expansion_field.h"
#include "rarefied/mfs/terms/corner_modes.h"

namespace rarefied::mfs {

void record(const Assessment& assessment, double strength, double tolerance, Solution& solution) {
  if (!std::isfinite(strength)) {
    throw InputError("The flow is not finite: a value is too large or too small to compute with.");
  }
  solution.errorEstimate = assessment.estimate;
  solution.converged = solution.errorEstimate <= tolerance;
  solution.worstPlace = assessment.worstPlace;
  solution.velocityScale = assessment.scales.velocity;
  solution.temperatureScale = assessment.scales.temperature;
}

Job::Job(const GasDomain& domain, const Problem& problem, const SolveOptions& options,
         const Panels& panels, engine::Monitor& monitor)
    : domain_(domain), problem_(problem), options_(options), monitor_(monitor) {
  Survey survey(domain, problem);
  survey.add(placeNodes(domain, panels, NodeSet::Quadrature));
  forcing_ = survey.forcing(options.tolerance);
  scales_ = firstScales(domain, forcing_);
}

bool Job::suits(const Fit& fit) const {
  return fit.matrix.holdsFor(statesAt(domain_, problem_, fit.matrix.nodes()));
}

FitResult Job::solveWith(const Fit& fit) const {
  const Collocation& matrix = fit.matrix;
  const Vector targets = matrix.rightHandSide(statesAt(domain_, problem_, matrix.nodes()));
  const Vector unknowns =
      fit.iteration ? fit.iteration->solve(matrix, fit.factors, targets, options_.tolerance,
                                           samplingError(), [&] { monitor_.report(0); })
                    : fit.factors.solve(targets);
  FitResult outcome{matrix.expansion(unknowns), {}, unknowns.norm(), matrix.columns()};
  const Readings at(domain_, fit.panels, problem_, outcome.expansion, samplingError());
  Throughput throughput;
  if (forcing_.pressureSpread > 0) throughput.add(at);
  outcome.assessment = assess(domain_, fit.panels, at, outcome.expansion,
                              scalesOf(forcing_, problem_.gas, throughput.speed()));
  outcome.assessment.estimate =
      std::hypot(outcome.assessment.estimate, smoothError(fit.tikhonov, outcome.strength));
  return outcome;
}

Solution Job::refine(Panels panels, std::unique_ptr<Fit>& fit, int& factorisations) {
  const std::vector<CornerMode> modes = cornerModes(domain_, problem_);
  TikhonovWeight tikhonov(domain_, options_.tolerance);
  RefinementLoop loop(domain_, problem_, options_.tolerance, monitor_);
  FitResult last, best;
  Panels bestPanels = panels;
  std::vector<PanelError> errors;
  const auto pass = [&] {
    fit.reset();
    if (monitor_.passes() > 0) panels.refine(errors, options_.tolerance);
    // An iterative solve may be what made a pass stall, so from then on each is direct.
    fit = factor(panels, modes, tikhonov.value(), !loop.hasStalled());
    ++factorisations;
    last = solveWith(*fit);
    errors = last.assessment.panels;
    scales_ = last.assessment.scales;
    tikhonov.allowFor(last.assessment.pressure);
    if (!last.assessment.swings)
      tikhonov.learn(last.assessment.estimate, last.strength, loop.bestEstimate());
    return last.assessment.estimate;
  };
  loop.run(pass, [&] {
    bestPanels = Panels(panels);  // copied first, so that running out of memory changes nothing
    best = std::move(last);
  });
  Solution solution = finish(std::move(best), bestPanels);
  loop.explain(solution);
  return solution;
}

Solution Job::finish(FitResult outcome, const Panels& panels) const {
  Solution solution;
  record(outcome.assessment, outcome.strength, options_.tolerance, solution);
  solution.expansion = std::move(outcome.expansion);
  solution.unknowns = outcome.unknowns;
  OuterFlow outer;
  for (const Node& node : placeNodes(domain_, panels, NodeSet::Quadrature)) {
    if (OuterFlow::needs(domain_, node.edge)) outer.nodes.push_back(node);
  }
  outer.flows = sample(solution.expansion, positions(outer.nodes), samplingError());
  if (!forcing_.setsPressure) raisePressure(solution.expansion, outer.levelPressure(domain_));
  for (const PointSource& source : solution.expansion.pointSources)
    solution.loads.push_back(loadsOf(source));
  completeLoads(domain_, problem_, outer, solution);
  solution.field = std::make_shared<ExpansionField>(
      solution.expansion,
      showingError(outcome.assessment.scales, problem_.gas, options_.tolerance));
  monitor_.finish();
  return solution;
}

std::unique_ptr<Fit> Job::factor(const Panels& panels, const std::vector<CornerMode>& modes,
                                 double tikhonov, bool mayIterate) const {
  const auto progress = [&](double part) { monitor_.report(part); };
  progress(0);
  Collocation matrix(domain_, problem_, scales_, placeNodes(domain_, panels, NodeSet::Fitted),
                     Basis(domain_, panels, problem_.gas, modes, forcing_));
  const bool iterates = mayIterate && options_.method == SolveOptions::Method::Automatic &&
                        TwoLevel::suits(domain_, matrix);
  auto fit = std::make_unique<Fit>(panels, std::move(matrix), options_.method,
                                   linalg::FactorOptions{iterates ? TwoLevel::roughness : tikhonov,
                                                         0, options_.memoryLimit, progress});
  fit->tikhonov = tikhonov;
  if (iterates) fit->iteration.emplace(domain_, fit->matrix, tikhonov);
  return fit;
}

double Job::samplingError() const {
  return judgingError(scales_, problem_.gas, options_.tolerance);
}

}  // namespace rarefied::mfs
