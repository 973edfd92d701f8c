// What a user reads from a solution, whichever engine made it. All of it is dimensionless.
#pragma once

#include <vector>

#include "rarefied/grid/grid.h"
#include "rarefied/grid/wall_samples.h"
#include "rarefied/solver/problem.h"
#include "rarefied/solver/solids.h"
#include "rarefied/solver/solution.h"
#include "rarefied/units/scales.h"

namespace rarefied::results {

/// The flow at one sample of a wall, beside what was asked for there.
struct WallValue {
  WallSample sample;
  Point at, normal;   ///< at `sample.place`, where the flow is evaluated
  double length = 0;  ///< of the wall that it stands for
  WallState wall;
  FlowState flow;
  int solid = 0;  ///< whose loads it is part of
};

class Results {
public:
  /// `phase`, in radians, is the instant of an oscillation that samples and wall values show.
  Results(Problem problem, Solution solution, double phase = 0);

  const Problem& problem() const { return problem_; }
  const Solution& solution() const { return solution_; }
  /// What each of the solution's loads acts on.
  const engine::Solids& solids() const { return solids_; }

  /// The flow at points in the gas. Its stream function is zero on the enclosure, or else on the
  /// first body; of a wall with openings, on the first solid stretch.
  std::vector<FlowState> sample(const std::vector<Point>& points) const;
  /// The flow at those of the grid's `nodes` that are valid. Both are in rising order.
  std::vector<FlowState> sample(const Grid& grid, const std::vector<std::size_t>& nodes) const;

  /// Whether the exact velocity is zero everywhere. Samples then give that, and not the solve's
  /// error.
  bool atRest() const { return atRest_; }

  /// In order round each wall.
  const std::vector<WallValue>& wallValues() const { return wallValues_; }
  /// The miss of the boundary's conditions, over the scale of the forcing.
  double residual(const WallValue& value) const;
  Forcing strongestForcing() const;

  /// For each wall, the absolute error that each component of its loads may have.
  std::vector<Loads> loadErrors() const;
  /// The sum over the bodies, without an enclosure, of something that each wall has.
  Loads sumOverBodies(const std::vector<Loads>& loads) const;

private:
  Problem problem_;
  Solution solution_;
  engine::Solids solids_;
  double phase_;
  double streamLevel_ = 0;
  bool atRest_ = false;
  std::vector<WallValue> wallValues_;
};

}  // namespace rarefied::results
