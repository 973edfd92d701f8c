#include "rarefied/kinetic/adapt/pass.h"

#include "rarefied/kinetic/adapt/refinement.h"
#include "rarefied/support/text.h"

namespace rarefied::kinetic {
namespace {

using linalg::Precision;

/// The iteration's error may be this share of the tolerance. It is kept far below the other errors
/// so that small loads stay accurate.
constexpr double iterationShare = 0.01;
/// The relative accuracy to which adjoint problems are solved. It is multiplied by the Knudsen
/// number based on the bodies' size, if that is below 1.
constexpr double adjointAccuracy = 0.03;
/// Too few directions cause ray effects, which mesh refinement would try to resolve. So later
/// passes estimate the cells' errors with a velocity set whose own error is at most this share of
/// the mesh's error.
constexpr double judgingShare = 0.4;
/// If the velocity set's error was over this multiple of the mesh's, the cells' errors are
/// estimated again with a finer set before any cell is split.
constexpr double rayFactor = 2;
/// A preconditioner is reused while the collision rate is within this factor of the one that it was
/// factorised for.
constexpr double reuseFactor = 2.05;
/// Single precision serves while the condition number, as `conditionOf` guesses it, is below this.
constexpr double mostSingleCondition = 2e4;
/// Iteration has failed if it ends this many times above its target.
constexpr double failedIteration = 30;
/// Besides the factors and the vectors, a cell stores about this many square matrices of the size
/// of its basis.
constexpr std::size_t tablesPerCell = 10;

/// A rough guess at the preconditioner's condition number, as the larger of two ratios. The upwind
/// penalty exceeds the viscous term by up to the optical depth of the gas, and a gap's resistance
/// to flow along it exceeds that across it by the square of its slenderness.
double conditionOf(const Space& space, const Gas& gas) {
  const GasBoundary& boundary = space.boundary();
  double perimeter = 0;
  for (int wall = 0; wall < count(boundary.walls()); ++wall) perimeter += boundary.perimeter(wall);
  const double slenderness = perimeter * perimeter / (4 * boundary.gasArea());
  const double extent = std::max(space.mesh.box().width(), space.mesh.box().height());
  return std::max(extent / gas.knudsen,
                  std::pow(std::min(slenderness, extent * perimeter / boundary.gasArea()), 2));
}

bool isNear(double a, double b) { return a <= reuseFactor * b && b <= reuseFactor * a; }

class Pass {
public:
  Pass(const Problem& problem, const SolveOptions& options, engine::Monitor& monitor,
       Discretisation& kept)
      : gas_(problem.gas),
        options_(options),
        monitor_(monitor),
        kept_(kept),
        space_(*kept.space),
        rates_{1 / gas_.knudsen, problem.angularFrequency,
               std::make_shared<std::vector<Matrix>>(absorberOf(space_, problem))},
        data_(space_, problem, options.tolerance),
        goals_(space_, data_, rates_.parts()),
        modes_(Modes(Velocities(gas_, {}, false)).size()),
        rarefaction_(std::min(1.0, gas_.knudsen / space_.boundary().size())),
        accuracy_(iterationShare * options.tolerance * rarefaction_) {}

  /// Returns nothing if the iteration failed with single-precision factors. The caller then runs
  /// the pass again, and it uses double precision.
  std::optional<PassResult> run(int& factorisations) {
    if (!preconditionersServe()) {
      kept_.high.reset();
      kept_.low.reset();
    }
    precision_ = kept_.high ? kept_.high->precision()
                 : kept_.needsDouble || conditionOf(space_, gas_) > mostSingleCondition
                     ? Precision::Double
                     : Precision::Single;
    requireMemory(kept_.level, goals_.given.cols());
    requireMemory(kept_.level + 1, rates_.parts());
    const Scattering scattering(space_, data_.kinds(), gas_, resolutionAt(kept_.level));
    if (!kept_.high) {
      factorise(scattering);
      ++factorisations;
    }
    const Solved low =
        solve(transportOf(scattering, space_.degree - 1, 0.4), *kept_.low, 1, nullptr);
    const Transport transport = transportOf(scattering, space_.degree, 0.6);
    Solved high = solve(transport, *kept_.high, count(goals_.list), &low.flow);
    const double target = accuracy_ * high.flow.magnitude;
    if (precision_ == Precision::Single && !(high.flow.error <= failedIteration * target)) {
      kept_.needsDouble = true;
      kept_.high = nullptr;
      return std::nullopt;
    }

    Estimate estimate(space_, data_, gas_, transport, scattering.velocities(), goals_, low, high);
    return refineVelocities({kept_.space, data_, std::move(high), std::move(estimate)});
  }

private:
  bool preconditionersServe() const {
    if (!kept_.high || !kept_.low || !(kept_.kinds == data_.kinds())) return false;
    Gas same = kept_.gas;
    same.knudsen = gas_.knudsen;
    const Rates& old = kept_.high->rates();
    return same == gas_ && isNear(old.collision, rates_.collision) &&
           old.frequency == rates_.frequency;
  }

  double bytesFor(int level, Eigen::Index columns) const {
    const auto cells = static_cast<std::size_t>(space_.mesh.size());
    const std::size_t size = polynomials(space_.degree);
    const Resolution resolution = resolutionAt(level);
    const std::size_t rows =
        Scattering::rowsFor(data_.kinds(), gas_, resolution) + cells * keptMomentsOf(gas_) * size;
    constexpr std::size_t workingVectors = 10;
    std::size_t bytes =
        sizeof(double) * (rows * columns * (Transport::krylovVectors + workingVectors) +
                          cells * tablesPerCell * size * size);
    for (const int degree : {space_.degree - 1, space_.degree}) {
      bytes += factorBytes(*space_.pattern, Eigen::Index{modes_} * polynomials(degree),
                           rates_.parts() == 2, precision_);
    }
    return static_cast<double>(bytes);
  }

  void requireMemory(int level, Eigen::Index columns) const {
    const double bytes = bytesFor(level, columns);
    const auto limit = static_cast<double>(options_.memoryLimit);
    if (bytes <= limit) return;
    throw LimitError(support::text("The kinetic model has ", space_.mesh.size(),
                                   " cells and needs ", std::ldexp(bytes, -30),
                                   " GiB, more than the memory limit of ", std::ldexp(limit, -30),
                                   " GiB. Raise the tolerance or simplify the outline."));
  }

  void factorise(const Scattering& scattering) {
    const auto toDouble = [&] {
      kept_.needsDouble = true;
      precision_ = Precision::Double;
      requireMemory(kept_.level, goals_.given.cols());
    };
    const auto make = [&](int degree, double from, double to) {
      const auto progress = [&](double part) { monitor_.report(from + part * (to - from)); };
      return std::make_unique<MomentSystem>(space_, scattering, degree, rates_, precision_,
                                            progress, toDouble);
    };
    kept_.gas = gas_;
    kept_.kinds = data_.kinds();
    kept_.low = make(space_.degree - 1, 0, 0.1);
    kept_.high = make(space_.degree, 0.1, 0.4);
  }

  /// `done` is the part of the pass that the progress bar shows meanwhile.
  Transport transportOf(const Scattering& scattering, int degree, double done) const {
    return {space_, scattering, degree, rates_, [this, done] { monitor_.report(done); }};
  }

  GoalScales scalesOf(const Solved& solved) const {
    return {space_, data_, gas_, solved.flow, solved.totals, rates_.parts()};
  }

  /// Solves the problems of the first `problems` goals. The accuracy that the first, the given
  /// problem, needs depends on the scales of its own results, so it may be solved a second time.
  Solved solve(const Transport& transport, const MomentSystem& system, Eigen::Index problems,
               const Flow* start) {
    constexpr double slack = 3;
    const Matrix given = goals_.given.leftCols(problems * rates_.parts());
    std::vector<double> accuracies(problems, adjointAccuracy * rarefaction_);
    std::optional<Solved> solved;
    int iterations = 0;
    for (int go = 0; go < 2 && (go == 0 || slack * accuracy_ < accuracies[0]); ++go) {
      accuracies[0] = accuracy_;
      Flow flow = transport.solve(system, given, accuracies, solved ? &solved->flow : start);
      iterations += flow.iterations;
      Totals totals(space_, data_, flow, rates_.parts());
      solved = {std::move(flow), std::move(totals)};
      const double state = scalesOf(*solved).state;
      accuracy_ =
          iterationShare * options_.tolerance * state / std::max(state, solved->flow.magnitude);
    }
    iterations_ = std::max(iterations_, iterations);
    return std::move(*solved);
  }

  /// Solves with ever finer velocity sets until their error is small enough, and chooses the set
  /// with which the next pass estimates the cells' errors.
  PassResult refineVelocities(PassResult outcome) {
    Estimate& estimate = outcome.estimate;
    int level = kept_.level;
    std::vector<double> changes;
    for (bool wanted = true; wanted && level < finestLevel;) {
      outcome.cramped =
          bytesFor(level + 1, rates_.parts()) > static_cast<double>(options_.memoryLimit);
      if (outcome.cramped && level > kept_.level) break;
      const Scattering scattering(space_, data_.kinds(), gas_, resolutionAt(++level));
      Solved fine =
          solve(transportOf(scattering, space_.degree, 0.8), *kept_.high, 1, &outcome.solved.flow);
      estimate.setFinest(fine,
                         {space_, gas_, estimate.scales, rates_.parts(), fine, outcome.solved});
      outcome.solved = std::move(fine);
      outcome.unknowns = Eigen::Index{space_.mesh.size()} * polynomials(space_.degree) *
                         scattering.velocities().directionCount() *
                         scattering.velocities().speeds.size();
      changes.push_back(estimate.ofVelocities());
      wanted = wantsFinerVelocities(estimate, options_.tolerance);
    }
    const double cells = std::max(estimate.ofCells(), options_.tolerance);
    outcome.judgeAgain =
        changes.size() > 1 && changes[0] > rayFactor * cells && cells > options_.tolerance;
    for (std::size_t i = 0; i + 1 < changes.size() && changes[i] > judgingShare * cells; ++i)
      ++kept_.level;
    outcome.iterations = iterations_;
    return outcome;
  }

  const Gas& gas_;
  const SolveOptions& options_;
  engine::Monitor& monitor_;
  Discretisation& kept_;
  const Space& space_;
  Rates rates_;
  NodeData data_;
  Goals goals_;
  int modes_;
  double rarefaction_;  ///< the Knudsen number on the bodies' size, up to 1
  /// The relative accuracy to which the given problem's state is iterated.
  double accuracy_;
  Precision precision_ = Precision::Single;
  int iterations_ = 0;
};

}  // namespace

PassResult runPass(const Problem& problem, const SolveOptions& options, engine::Monitor& monitor,
                   Discretisation& kept, int& factorisations) {
  for (;;) {
    if (auto outcome = Pass(problem, options, monitor, kept).run(factorisations))
      return std::move(*outcome);
  }
}

}  // namespace rarefied::kinetic
