#include "rarefied/study/steps.h"

#include <algorithm>

#include "rarefied/error.h"
#include "rarefied/setup/array_warnings.h"
#include "rarefied/solver/checks.h"
#include "rarefied/study/notes.h"
#include "rarefied/study/wall_conditions.h"
#include "rarefied/support/text.h"
#include "rarefied/support/watch.h"

namespace rarefied::study {
namespace {

/// All that a solution depends on, besides the geometry and the input's data.
PropertyValues solveKey(const Properties& properties, const Physics& physics) {
  PropertyValues key = properties.reader.redoing({Redo::Solve, Redo::SolveAndGrid});
  // Every phase of an oscillation comes from the same solution.
  if (physics.swept != nullptr && properties.Sweep != Properties::PHASE_SWEEP)
    key["Sweep"] = {static_cast<double>(properties.Sweep), physics.sweptValue};
  return key;
}

/// The caller's abort and the time limit, for the steps that come before the solve.
class Deadline {
public:
  explicit Deadline(const SolveOptions& options) : options_(options) {}

  /// Stops the work at a checkpoint, for as long as it lives. `work` says what that work is.
  support::Watch watch(const char* work) const {
    return support::Watch([this, work] {
      if (options_.progress && !options_.progress(0)) throw Aborted();
      if (options_.timeLimit > 0 && clock_.seconds() > options_.timeLimit) {
        throw LimitError(support::text(Aborted().what(), " It ran past the TimeLimit of ",
                                       options_.timeLimit, " s while ", work, "."));
      }
    });
  }

  /// The options with the time that is left as their limit.
  SolveOptions remaining() const {
    SolveOptions options = options_;
    options.timeLimit = support::limitLeft(options.timeLimit, clock_.seconds());
    return options;
  }

private:
  const SolveOptions& options_;
  support::Stopwatch clock_;
};

bool sameCurves(const Walls& a, const Walls& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Wall& v, const Wall& w) {
    return std::equal(v.pieces.begin(), v.pieces.end(), w.pieces.begin(), w.pieces.end(),
                      [](const Piece& p, const Piece& q) { return p.curve == q.curve; });
  });
}

}  // namespace

void CachedSteps::setInput(JoinedInput input) {
  if (!input.sameShape(input_)) geometry_.reset();
  if (!input.sameData(input_)) ++inputNumber_;
  input_ = std::move(input);
}

StepResult CachedSteps::run(const Properties& properties, std::optional<double> sweptValue,
                            const SolveOptions& options,
                            std::shared_ptr<const SolvedFlow> earlier) {
  gridSettings(properties);  // refuses too large a grid before any work is done
  const Deadline deadline(options);
  const Geometry& geometry = [&]() -> const Geometry& {
    const support::Watch watch = deadline.watch("fitting the walls");
    return updateGeometry(properties, options.memoryLimit);
  }();
  const auto makeGrid = [&](const Walls& walls) {
    const support::Watch watch = deadline.watch("making the grid");
    updateGrid(properties, walls, geometry.frame);
  };
  StepResult result;
  result.frame = geometry.frame;
  result.physics = physics(properties, geometry.frame, input_.metersPerUnit, sweptValue);

  PropertyValues key = solveKey(properties, result.physics);
  const auto serves = [&](const std::shared_ptr<const SolvedFlow>& solved) {
    return solved && solved->inputNumber == inputNumber_ && solved->key == key;
  };
  if (serves(earlier)) solved_ = earlier;
  earlier.reset();
  if (serves(solved_)) {
    makeGrid(solved_->amplitude->problem().walls);
  } else {
    solved_.reset();
    auto solved = std::make_shared<SolvedFlow>();
    const Problem problem = problemOf(properties, geometry, result.physics, *solved);
    // The grid comes first, so that its faults are reported before a long solve.
    makeGrid(problem.walls);
    solve(problem, properties, deadline.remaining(), *solved);
    solved->key = std::move(key);
    solved->inputNumber = inputNumber_;
    solved_ = std::move(solved);
  }

  result.solved = solved_;
  result.grid = grid_;
  result.flow = solved_->amplitude;
  if (result.physics.phase != 0) {
    result.flow = std::make_shared<results::Results>(
        result.flow->problem(), result.flow->solution(), result.physics.phase * pi / 180);
  }
  result.warnings = notesOn(result, properties, geometry);
  return result;
}

void CachedSteps::dropFactorisation() {
  counts_.factorisations += solver_.factorisations();
  solver_ = Solver();
}

WorkCounts CachedSteps::workCounts() const {
  WorkCounts counts = counts_;
  counts.factorisations += solver_.factorisations();
  return counts;
}

const Geometry& CachedSteps::updateGeometry(const Properties& properties, std::size_t memoryLimit) {
  const GeometrySettings settings = geometrySettings(properties, input_.layerNames);
  PropertyValues key = properties.reader.redoing({Redo::Everything});
  engine::checkSize(input_.outline, memoryLimit);
  // Of the conditions, only those that fill a layer with solid or gas shape the geometry.
  if (!geometry_ || key != geometryKey_ || settings.fills != fills_) {
    geometry_.reset();
    ++inputNumber_;
    geometry_ = std::make_unique<Geometry>(buildGeometry(input_.outline, settings));
    geometryKey_ = std::move(key);
    fills_ = settings.fills;
    ++counts_.geometries;
  }
  engine::checkSize(geometry_->walls, memoryLimit);
  checkOuterRadius(*geometry_, properties.OuterRadius);
  return *geometry_;
}

Problem CachedSteps::problemOf(const Properties& properties, const Geometry& geometry,
                               const Physics& physics, SolvedFlow& solved) {
  const WallConditions conditions = wallConditions(properties, input_, geometry, physics.scales);
  Problem problem = setup::applyAndLabel(geometry, conditions, walls_, solved.labels);
  solved.arrayWarnings = setup::pointArrayWarnings(geometry, conditions, input_.typesOnPoints);
  problem.gas = physics.gas;
  problem.angularFrequency = physics.angularFrequency;
  problem.freeStream = physics.freeStream;
  if (!problem.enclosed()) {
    problem.outerRadius = properties.OuterRadius;
    problem.outerBoundary = static_cast<OuterBoundary>(properties.OuterBoundary);
  }
  walls_ = problem.walls;
  return problem;
}

void CachedSteps::updateGrid(const Properties& properties, const Walls& walls, const Frame& frame) {
  PropertyValues key = properties.reader.redoing({Redo::Grid, Redo::SolveAndGrid});
  if (grid_ && key == gridKey_ && sameCurves(walls, gridWalls_)) return;
  grid_.reset();
  grid_ = std::make_shared<Grid>(buildGrid(walls, gridSettings(properties, &frame)));
  gridKey_ = std::move(key);
  gridWalls_ = walls;
  ++counts_.grids;
}

void CachedSteps::solve(const Problem& problem, const Properties& properties,
                        const SolveOptions& options, SolvedFlow& solved) {
  ++counts_.solves;
  Solution solution;
  if (properties.SourcePlacement == Properties::CONCENTRIC_CIRCLES) {
    ConcentricSolution paper = solveConcentric(problem, concentricCircles(properties), options);
    solution = std::move(paper.solution);
    solved.effectiveConditionNumber = paper.effectiveConditionNumber;
  } else {
    solution = solver_.solve(problem, options);
  }
  solved.amplitude = std::make_shared<results::Results>(problem, std::move(solution));
  solved.regime = results::regimeOf(*solved.amplitude);
  solved.resonance = results::resonanceOf(*solved.amplitude, geometry_->voids.get());
}

}  // namespace rarefied::study
