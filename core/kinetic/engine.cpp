#include "rarefied/kinetic/engine.h"

#include "rarefied/kinetic/adapt/pass.h"
#include "rarefied/kinetic/adapt/refinement.h"
#include "rarefied/kinetic/flow/field.h"

namespace rarefied::kinetic {
namespace {

using engine::Stop;

/// Refinement ends after this many passes, or after `mostStalls` in a row that leave more than
/// `stallRatio` of the best estimate. On a mesh of up to `mostCellsToRaise`, the first stall
/// raises the degree.
constexpr int mostPasses = 16, mostStalls = 3, mostCellsToRaise = 500;
constexpr double stallRatio = 0.85;
/// Once the tolerance is met, wishes get at most this many passes more. Those start only from a
/// mesh of few cells, or of less than `wishGrowth` times the cells that met it.
constexpr int mostWishPasses = 3, cheapCells = 150;
constexpr double wishGrowth = 1.5;
/// A kept mesh is refined further while the Knudsen number is within this factor of its first.
/// Beyond that, too many of its cells would be in the wrong places.
constexpr double meshReuseFactor = 30;
/// Once factorised, a cell takes at least this many bytes.
constexpr std::size_t leastCellBytes = 150'000;

/// A higher degree needs fewer cells and passes, but each cell costs three times as much. It pays
/// on a first mesh of up to `fewCells`, which geometry has not made finer than the flow needs, and
/// on any mesh below the tolerance `fineTolerance`.
constexpr int fewCells = 120;
/// In a gas that is over `thickDepth` mean free paths across, the lower degree of the estimate is
/// too stiff for Stokes flow, and it pays on more cells.
constexpr int fewThickCells = 250;
constexpr double thickDepth = 5000;
constexpr double fineTolerance = 5e-4, finestTolerance = 1e-4;

int firstDegree(const Mesh& mesh, const Gas& gas, double tolerance) {
  const bool thick = std::max(mesh.box().width(), mesh.box().height()) > thickDepth * gas.knudsen;
  if (mesh.size() > (thick ? fewThickCells : fewCells)) return tolerance < fineTolerance ? 4 : 3;
  return tolerance < finestTolerance ? 5 : 4;
}

/// Bodies that are small beside the free path between them cast narrow shadows, so the first pass
/// has about this many directions in each quadrant for each of their radii along it.
constexpr double directionsPerRadius = 2.5;
constexpr int highestFirstLevel = 2;

int firstLevel(const Problem& problem, const GasBoundary& boundary) {
  const int bodies = static_cast<int>(problem.walls.size()) - (problem.enclosed() ? 1 : 0);
  double radius = 0;
  Box spread;
  for (int body = 0; body < bodies; ++body) {
    radius = std::max(radius, boundary.perimeter(body) / (2 * pi));
    spread.add(problem.walls[body].pieces[0].curve->at(0));
  }
  const double path = std::min(problem.gas.knudsen, std::max(spread.width(), spread.height()));
  int level = 0;
  while (bodies > 1 && level < highestFirstLevel &&
         resolutionAt(level + 1).directions * radius < directionsPerRadius * path) {
    ++level;
  }
  return level;
}

void refine(const PassResult& outcome, bool stalled, const Problem& problem,
            const SolveOptions& options, Discretisation& kept) {
  Mesh mesh = kept.space->mesh;
  const bool raise =
      stalled && mesh.size() <= mostCellsToRaise && kept.space->degree < highestDegree;
  const double layer = std::sqrt(2 * problem.gas.knudsen / problem.angularFrequency);
  mesh.refine(refinementOf(*kept.space, outcome.estimate, options.tolerance, layer, stalled),
              options.memoryLimit / leastCellBytes);
  kept.high.reset();
  kept.low.reset();
  kept.space = std::make_shared<Space>(std::move(mesh), kept.space->degree + (raise ? 1 : 0));
}

Solution solutionOf(const PassResult& outcome, const Problem& problem, double tolerance) {
  const Space& space = *outcome.space;
  const Estimate& estimate = outcome.estimate;
  if (!outcome.solved.flow.moments.allFinite()) {
    throw InputError("The flow is not finite: a value is too large or too small to compute with.");
  }
  Solution solution;
  const auto loadsOf = [&](const auto& table) {
    std::vector<Loads> loads;
    for (int solid = 0; solid < outcome.data.bodies() + (problem.enclosed() ? 1 : 0); ++solid) {
      const int wall = outcome.data.rowOf(solid);
      loads.push_back(
          {{table(wall, ForceX), table(wall, ForceY)}, table(wall, Torque), table(wall, HeatRate)});
    }
    return loads;
  };
  const Totals& totals = outcome.solved.totals;
  solution.loads = loadsOf(totals.loads.real());
  solution.loadErrors = loadsOf(estimate.loadErrors());
  if (problem.enclosed()) {
    // Its lever is longer than that of the bodies, whose torque was judged.
    Loads& errors = solution.loadErrors[problem.walls.size() - 1];
    errors.torque = std::max(errors.torque, std::abs(errors.force) * space.boundary().extent() / 2);
  }
  solution.openings = totals.pieces;
  solution.errorEstimate = estimate.total();
  solution.converged = solution.errorEstimate <= tolerance;
  solution.worstPlace = space.elements[estimate.worstCell()].frame.center * space.boundary().axis();
  solution.unknowns =
      static_cast<int>(std::min<Eigen::Index>(outcome.unknowns, std::numeric_limits<int>::max()));
  solution.iterations = outcome.iterations;
  solution.velocityScale = estimate.scales.velocity;
  solution.temperatureScale = std::max(estimate.scales.temperature, solution.velocityScale);
  const auto fields = fieldsOf(outcome.space, outcome.data, problem.gas, outcome.solved.flow);
  solution.field = fields[0];
  if (fields.size() > 1) {
    solution.imaginaryLoads = loadsOf(totals.loads.imag());
    solution.imaginaryField = fields[1];
  }
  return solution;
}

}  // namespace

KineticEngine::KineticEngine() = default;
KineticEngine::~KineticEngine() = default;

bool KineticEngine::canStartFromKept(const Problem& problem, const SolveOptions& options) const {
  return kept_ && kept_->space && options.tolerance == tolerance_ &&
         std::abs(std::log(problem.gas.knudsen / knudsen_)) < std::log(meshReuseFactor);
}

Solution KineticEngine::solve(const Problem& problem, const SolveOptions& options) {
  engine::Monitor monitor(options);
  const auto boundary = std::make_shared<GasBoundary>(problem);
  if (!canStartFromKept(problem, options) || !(kept_->space->boundary() == *boundary)) {
    kept_ = std::make_unique<Discretisation>();
    knudsen_ = problem.gas.knudsen;
    tolerance_ = options.tolerance;
    kept_->level = firstLevel(problem, *boundary);
    Mesh mesh(boundary, problem, options.memoryLimit / leastCellBytes);
    const int degree = firstDegree(mesh, problem.gas, options.tolerance);
    kept_->space = std::make_shared<Space>(std::move(mesh), degree);
  }

  std::shared_ptr<const PassResult> best, last;
  int stalls = 0;
  const auto pass = [&] {
    if (last && !last->judgeAgain) refine(*last, stalls == 1, problem, options, *kept_);
    const bool sameMesh = last && last->judgeAgain;
    last =
        std::make_shared<PassResult>(runPass(problem, options, monitor, *kept_, factorisations_));
    const double estimate = last->estimate.total();
    const bool met = estimate <= options.tolerance;
    if (!sameMesh)
      stalls = best && !met && !(estimate <= stallRatio * best->estimate.total()) ? stalls + 1 : 0;
    if (!best || met || estimate < best->estimate.total()) best = last;
    monitor.endPass(best->estimate.total());
  };
  Stop stop = Stop::Converged;
  for (int wishPasses = 0, wishCells = 0; monitor.attempt(pass, stop);) {
    if (best->estimate.total() <= options.tolerance) {
      const int cells = last->space->mesh.size();
      if (wishPasses == 0) wishCells = std::max(cheapCells, static_cast<int>(wishGrowth * cells));
      if (wishPasses++ == mostWishPasses || cells > wishCells) break;
      if (!wishesForFinerCells(last->estimate, options.tolerance)) break;
      continue;
    }
    if (monitor.passes() >= mostPasses) stop = Stop::PassLimit;
    // Finer cells cannot mend what the finest velocities leave.
    const bool cellsDone = last->estimate.ofCells() < last->estimate.total() - options.tolerance;
    if (stalls >= mostStalls || cellsDone) stop = last->cramped ? Stop::MemoryLimit : Stop::Stalled;
    if (stop != Stop::Converged) break;
  }
  // A mesh that could not be finished would be refused again, before there is a solution to return.
  if (stop != Stop::Converged) kept_.reset();

  Solution solution = solutionOf(*best, problem, options.tolerance);
  if (!solution.converged) solution.shortfall = explain(stop, monitor.passes());
  monitor.finish();
  return solution;
}

}  // namespace rarefied::kinetic
