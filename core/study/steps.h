// The steps from an input to a flow. Each is redone only when something that it uses has changed.
#pragma once

#include <memory>
#include <optional>

#include "rarefied/solver/solver.h"
#include "rarefied/study/input.h"
#include "rarefied/study/result.h"
#include "rarefied/study/settings.h"

namespace rarefied::study {

class CachedSteps {
public:
  void setInput(JoinedInput input);

  /// Solves the last input. `earlier` may be a solution that the caller kept, which then serves if
  /// it is the one asked for. Throws the core's errors, after which it can run again.
  StepResult run(const Properties& properties, std::optional<double> sweptValue,
                 const SolveOptions& options, std::shared_ptr<const SolvedFlow> earlier);

  void dropFactorisation();
  WorkCounts workCounts() const;

private:
  const Geometry& updateGeometry(const Properties& properties, std::size_t memoryLimit);
  /// Applies the conditions to the geometry, and notes in `solved` what it learns of the walls.
  Problem problemOf(const Properties& properties, const Geometry& geometry, const Physics& physics,
                    SolvedFlow& solved);
  void updateGrid(const Properties& properties, const Walls& walls, const Frame& frame);
  void solve(const Problem& problem, const Properties& properties, const SolveOptions& options,
             SolvedFlow& solved);

  JoinedInput input_;
  /// It rises whenever the geometry or the data on it change, which outdates every solution.
  std::size_t inputNumber_ = 0;

  std::unique_ptr<const Geometry> geometry_;  ///< null while it is out of date
  PropertyValues geometryKey_;
  std::vector<LayerFill> fills_;

  /// Those of the last problem. The next one shares their curves where it can, by which the solver
  /// knows that it may keep its factorisation.
  Walls walls_;
  Solver solver_;
  std::shared_ptr<const SolvedFlow> solved_;

  std::shared_ptr<const Grid> grid_;
  PropertyValues gridKey_;
  Walls gridWalls_;

  WorkCounts counts_;
};

}  // namespace rarefied::study
