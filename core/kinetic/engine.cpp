#include "rarefied/kinetic/engine.h"

#include "rarefied/kinetic/adapt/pass.h"
#include "rarefied/kinetic/adapt/refinement.h"
#include "rarefied/kinetic/flow/field.h"

namespace rarefied::kinetic {
namespace {

using engine::Stop;

/// Refinement ends after `mostPasses` passes, or after `mostStalls` stalls in a row. A pass stalls
/// if its error estimate is above `stallRatio` times the best so far. On a mesh of up to
/// `mostCellsToRaise` cells, the first stall in a row also raises the polynomial degree.
constexpr int mostPasses = 16, mostStalls = 3, mostCellsToRaise = 500;
constexpr double stallRatio = 0.85;
/// Once the tolerance is met, at most `mostWishPasses` more passes serve the optional accuracy
/// targets ("wishes", see adapt/refinement.h). Such a pass starts only from a mesh of at most
/// `cheapCells` cells, or of at most `wishGrowth` times the cells that first met the tolerance.
constexpr int mostWishPasses = 3, cheapCells = 150;
constexpr double wishGrowth = 1.5;
/// The mesh of an earlier solve is reused, and refined further, while the Knudsen number is within
/// this factor of the one it was first made for. Beyond that, too many of its cells would be in the
/// wrong places.
constexpr double meshReuseFactor = 30;
/// With its share of the preconditioners' factors, a cell takes at least this many bytes. This
/// turns the memory limit into a limit on the number of cells.
constexpr std::size_t leastCellBytes = 150'000;

/// A higher degree needs fewer cells and passes, but each cell costs three times as much. So the
/// degree starts at 4 rather than 3 only if the first mesh has at most `fewCells` cells (a larger
/// one is usually finer than the flow needs), or if the tolerance is below `fineTolerance`. On such
/// a small mesh it starts at 5 if the tolerance is below `finestTolerance`.
constexpr int fewCells = 120;
/// In a gas that is over `thickDepth` mean free paths across, the lower of the two degrees that the
/// error estimate compares tends to lock, as low-order elements do in Stokes flow. There a higher
/// degree pays on meshes of up to `fewThickCells` cells.
constexpr int fewThickCells = 250;
constexpr double thickDepth = 5000;
constexpr double fineTolerance = 5e-4, finestTolerance = 1e-4;

int firstDegree(const Mesh& mesh, const Gas& gas, double tolerance) {
  const bool thick = std::max(mesh.box().width(), mesh.box().height()) > thickDepth * gas.knudsen;
  if (mesh.size() > (thick ? fewThickCells : fewCells)) return tolerance < fineTolerance ? 4 : 3;
  return tolerance < finestTolerance ? 5 : 4;
}

/// Bodies that are small compared with the free path between them cast narrow shadows, which few
/// directions would miss. So with several bodies the first pass has up to this many directions in
/// each quadrant, times the ratio of that path to the largest body's radius.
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

/// Whether the errors of the velocity set and the iteration alone exceed the tolerance, so that
/// finer cells cannot meet it. A pass leaves the velocity set as coarse as its cells allow, so that
/// error counts only if the pass wanted a finer set and could not have one.
bool isBeyondCells(const Estimate& estimate, double tolerance) {
  return estimate.ofCells() < estimate.total() - tolerance &&
         (wantsFinerVelocities(estimate, tolerance) || estimate.iteration > tolerance);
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
    // The error in torque was estimated with the bodies' lever arm. The enclosure's is longer, so
    // the error in its torque is at least the error in its force times its radius.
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
    if (stalls >= mostStalls || isBeyondCells(last->estimate, options.tolerance))
      stop = last->cramped ? Stop::MemoryLimit : Stop::Stalled;
    if (stop != Stop::Converged) break;
  }
  // Drop a mesh on which refinement stopped short. A later solve that started from it could hit the
  // same limit in its first pass, and would then have no solution to return.
  if (stop != Stop::Converged) kept_.reset();

  Solution solution = solutionOf(*best, problem, options.tolerance);
  if (!solution.converged) solution.shortfall = explain(stop, monitor.passes());
  monitor.finish();
  return solution;
}

}  // namespace rarefied::kinetic
