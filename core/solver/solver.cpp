#include "rarefied/solver/solver.h"

#include "rarefied/kinetic/engine.h"
#include "rarefied/mfs/engine.h"
#include "rarefied/solver/checks.h"
#include "rarefied/solver/coarse_first.h"
#include "rarefied/solver/open_gas.h"
#include "rarefied/support/threads.h"

namespace rarefied {

struct Solver::State {
  /// Only the last engine is kept, so that the memory limit holds for all that a solver has.
  engine::Engine& engineFor(Equations wanted) {
    if (engine && equations == wanted) return *engine;
    earlierFactorisations += engine ? engine->factorisations() : 0;
    equations = wanted;
    if (wanted == Equations::Kinetic) return *(engine = std::make_unique<kinetic::KineticEngine>());
    return *(engine = std::make_unique<mfs::MfsEngine>());
  }

  std::unique_ptr<engine::Engine> engine;
  Equations equations = Equations::Continuum;
  int earlierFactorisations = 0;
};

Solver::Solver() : state_(std::make_unique<State>()) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

int Solver::factorisations() const {
  return state_->earlierFactorisations + (state_->engine ? state_->engine->factorisations() : 0);
}

Solution Solver::solve(const Problem& problem, const SolveOptions& options) {
  engine::checkSize(problem.walls, options.memoryLimit);
  engine::checkProblem(problem, options);
  support::dismissThreadsBeforeForks();
  engine::Engine& engine = state_->engineFor(problem.gas.equations);
  const bool open = problem.outerBoundary == OuterBoundary::Open && !problem.enclosed();
  return engine::solveCoarseFirst(options, [&](const SolveOptions& stage) {
    return open ? engine::solveInOpenGas(engine, problem, stage) : engine.solve(problem, stage);
  });
}

Solution solve(const Problem& problem, const SolveOptions& options) {
  return Solver().solve(problem, options);
}

}  // namespace rarefied
