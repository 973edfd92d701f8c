// The steps from a boundary to a flow. Each is redone only when something that it uses changed.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "boundary.h"
#include "physics.h"
#include "rarefied/results/motion.h"
#include "rarefied/results/regime.h"
#include "rarefied/setup/labels.h"
#include "rarefied/solver/solver.h"
#include "settings.h"

namespace rarefied::plugin {

/// All that the ports are filled from, dimensionless.
struct Result {
  Frame frame;
  Physics physics;
  /// At the phase that is shown, and at phase 0, where the wall data have their amplitudes.
  std::shared_ptr<const results::Results> flow, amplitude;
  results::FlowRegime regime;
  results::Resonance resonance;
  std::optional<double> effectiveConditionNumber;
  setup::Labels labels;
  Grid grid;
  std::vector<std::string> warnings;
};

class Study {
public:
  using Progress = std::function<bool(double)>;

  /// Told of each pass of refinement, with their count and the error estimate.
  std::function<void(int, double)> passEnded;

  /// `time` is the swept value. Throws the core's errors, after which it can run again.
  const Result& run(Boundary boundary, const Properties& properties, std::optional<double> time,
                    const Progress& progress);

  /// How many geometries, solves, factorisations and grids it has made.
  std::array<int, 4> workCounts() const {
    return {geometries_, solves_, solver_.factorisations(), grids_};
  }

private:
  /// What a solution depends on, besides the geometry and the input's arrays.
  using SolveKey = std::pair<std::vector<double>, std::vector<std::string>>;

  void updateGeometry(Boundary boundary, const GeometrySettings& settings);
  void updateProblem(const Properties& properties);
  void updateGrid(const GridSettings& settings);
  void updatePhase();
  void solve(const Properties& properties, const SolveOptions& options);

  Boundary boundary_;
  Geometry geometry_;
  Problem problem_;
  std::vector<std::string> arrayWarnings_;
  Solver solver_;
  Result result_;
  double shownPhase_ = 0;
  // Each is empty while its step's result is out of date.
  std::optional<GeometrySettings> geometryKey_;
  std::optional<SolveKey> solveKey_;
  std::optional<GridSettings> gridKey_;
  int geometries_ = 0, solves_ = 0, grids_ = 0;
};

}  // namespace rarefied::plugin
