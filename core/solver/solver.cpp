#include "rarefied/solver/solver.h"

#include <algorithm>
#include <limits>
#include <optional>

#include "rarefied/error.h"
#include "rarefied/solver/corner_modes.h"
#include "rarefied/solver/estimate.h"
#include "rarefied/solver/least_squares.h"
#include "rarefied/solver/text.h"

namespace rarefied {
namespace {

using namespace detail;  // NOLINT(google-build-using-namespace)

void checkSettings(const Problem& problem, const SolveOptions& options) {
  const auto require = [](bool holds, const std::string& rule, double value) {
    if (!holds) throw InputError(rule + ", but is " + text(value) + ".");
  };
  const Gas& gas = problem.gas;
  require(gas.knudsen > 0 && std::isfinite(gas.knudsen), "The Knudsen number must be positive",
          gas.knudsen);
  require(gas.prandtl > 0 && std::isfinite(gas.prandtl), "The Prandtl number must be positive",
          gas.prandtl);
  for (const double coupling : {gas.coupling, gas.wallCoupling}) {
    require(std::isfinite(coupling), "The coupling coefficient must be finite", coupling);
  }
  require(options.tolerance > 0 && options.tolerance < 1, "The tolerance must lie between 0 and 1",
          options.tolerance);
  require(problem.enclosed() || (problem.outerRadius > 0 && std::isfinite(problem.outerRadius)),
          "The outer radius must be positive", problem.outerRadius);
  if (problem.walls.empty()) throw InputError("The problem has no wall.");
  for (const Wall& wall : problem.walls) {
    if (wall.pieces.empty()) throw InputError("A wall has no pieces.");
    if (wall.enclosure && &wall != &problem.walls.back()) {
      throw InputError("Only the last wall can be an enclosure.");
    }
  }
}

/// A discretisation with its factorised matrix.
struct Fit {
  Panels panels;
  Collocation matrix;
  LeastSquares factors;

  Fit(Panels panelSet, Collocation collocation, const FactorOptions& options)
      : panels(std::move(panelSet)), matrix(std::move(collocation)), factors(matrix, options) {}
};

struct Outcome {
  Expansion expansion;
  Assessment assessment;
  double strength = 0;  ///< the norm of the scaled unknowns
  int unknowns = 0;
};

/// The stages of one solve.
class Job {
public:
  Job(const Domain& domain, const Problem& problem, const SolveOptions& options,
      const Panels& panels)
      : domain_(domain),
        problem_(problem),
        options_(options),
        forcing_(surveyData(domain, panels, problem, options.tolerance)) {
    // Until it is measured, take the flow that the pressure drives to be that of a straight
    // channel.
    const Rim& rim = domain.rims().back();
    const double mobility = rim.errorScale * (1 + rim.errorScale / (12 * problem.gas.knudsen));
    scales_ =
        scalesOf(forcing_, problem.gas, forcing_.pressureSpread * mobility / (8 * rim.radius));
  }

  bool suits(const Fit& fit) const {
    return fit.matrix.holdsFor(statesAt(domain_, problem_, fit.matrix.nodes()));
  }

  Outcome solveWith(const Fit& fit) const {
    const std::vector<WallState> states = statesAt(domain_, problem_, fit.matrix.nodes());
    const Vector unknowns = fit.factors.solve(fit.matrix.rightHandSide(states));
    Outcome outcome{fit.matrix.expansion(unknowns), {}, unknowns.norm(), fit.matrix.columns()};
    outcome.assessment =
        assess(domain_, fit.panels, problem_, forcing_, outcome.expansion, samplingError());
    return outcome;
  }

  /// Refines until the tolerance is met or nothing more is gained. Leaves the last fit in `fit`.
  Solution refine(Panels panels, std::unique_ptr<Fit>& fit, int& factorisations) {
    std::vector<CornerMode> modes;
    for (const Edge& edge : domain_.edges()) {
      for (const CornerMode& mode : cornerModes(domain_, problem_, edge)) modes.push_back(mode);
    }
    const double firstRidge = std::max(1e-3 * options_.tolerance, smallestRidge);
    double ridge = firstRidge;
    std::optional<Outcome> best;
    std::optional<Panels> bestPanels;
    int stalls = 0;
    for (int pass = 0; pass < 25 && stalls < 4; ++pass) {
      fit.reset();
      try {
        if (best) panels.refine(errors_, options_.tolerance);
        fit = factor(panels, modes, ridge, pass);
      } catch (const LimitError&) {
        if (!best) throw;
        break;
      }
      ++factorisations;
      Outcome outcome = solveWith(*fit);
      const double estimate = outcome.assessment.estimate;
      errors_ = outcome.assessment.panels;
      scales_ = outcome.assessment.scales;
      // Narrow gaps build up pressures, and so strengths, that the ridge must not hold back. It
      // also yields when it is much of a residual that has stopped falling.
      ridge = std::min(ridge, firstRidge * 10.0 / outcome.assessment.pressure);
      if (best && estimate > 0.3 * best->assessment.estimate &&
          ridge * outcome.strength > 0.2 * estimate)
        ridge *= 0.03;
      ridge = std::max(ridge, smallestRidge);
      stalls = best && estimate > 0.8 * best->assessment.estimate ? stalls + 1 : 0;
      if (!best || estimate < best->assessment.estimate) {
        best = std::move(outcome);
        bestPanels = panels;
      }
      if (estimate <= options_.tolerance) break;
    }
    return finish(std::move(*best), *bestPanels);
  }

  Solution finish(Outcome outcome, const Panels& panels) const {
    Solution solution;
    solution.expansion = std::move(outcome.expansion);
    solution.errorEstimate = outcome.assessment.estimate;
    solution.converged = solution.errorEstimate <= options_.tolerance;
    solution.unknowns = outcome.unknowns;
    solution.velocityScale = outcome.assessment.scales.velocity;
    solution.temperatureScale = outcome.assessment.scales.temperature;
    completeSolution(domain_, panels, problem_, forcing_, samplingError(), solution);
    report(1);
    return solution;
  }

private:
  static constexpr double smallestRidge = 1e-15;

  double samplingError() const {
    return 1e-3 * options_.tolerance * std::min(scales_.velocity, scales_.temperature) *
           std::min(1.0, problem_.gas.knudsen);
  }

  void report(double fraction) const {
    if (options_.progress && !options_.progress(fraction)) throw Aborted();
  }

  std::unique_ptr<Fit> factor(const Panels& panels, const std::vector<CornerMode>& modes,
                              double ridge, int pass) const {
    // The number of passes is unknown, so each takes a share of what is left of the bar.
    const auto progress = [&](double part) { report(1 - std::pow(0.6, pass + part)); };
    progress(0);
    Collocation matrix(domain_, problem_, scales_, placeNodes(domain_, panels, NodeSet::Fitted),
                       Basis(domain_, panels, problem_.gas, modes, forcing_));
    const bool dense =
        options_.method == SolveOptions::Method::Dense ||
        (options_.method == SolveOptions::Method::Automatic && matrix.columns() <= 500.0);
    const FactorOptions options{ridge, std::max(1.0 * ridge, 1e-15), dense ? matrix.columns() : 200,
                                options_.memoryLimit, progress};
    return std::make_unique<Fit>(panels, std::move(matrix), options);
  }

  const Domain& domain_;
  const Problem& problem_;
  const SolveOptions& options_;
  Forcing forcing_;
  Scales scales_;
  std::vector<PanelError> errors_;
};

}  // namespace

struct Solver::State {
  std::unique_ptr<Domain> domain;
  Gas gas;
  std::unique_ptr<Fit> fit;
  int factorisations = 0;
};

Solver::Solver() : state_(std::make_unique<State>()) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

int Solver::factorisations() const { return state_->factorisations; }

Solution Solver::solve(const Problem& problem, const SolveOptions& options) {
  checkSettings(problem, options);
  State& state = *state_;
  if (state.fit && state.gas == problem.gas && state.domain->bounds(problem)) {
    const Job job(*state.domain, problem, options, state.fit->panels);
    if (job.suits(*state.fit)) {
      Outcome outcome = job.solveWith(*state.fit);
      if (outcome.assessment.estimate <= options.tolerance) {
        return job.finish(std::move(outcome), state.fit->panels);
      }
    }
  }
  state.fit.reset();
  state.gas = problem.gas;
  state.domain = std::make_unique<Domain>(problem);
  // A panel costs some tens of kilobytes once factorised.
  Panels panels(*state.domain, options.tolerance, options.memoryLimit / 40'000);
  Job job(*state.domain, problem, options, panels);
  return job.refine(std::move(panels), state.fit, state.factorisations);
}

Solution solve(const Problem& problem, const SolveOptions& options) {
  return Solver().solve(problem, options);
}

}  // namespace rarefied
