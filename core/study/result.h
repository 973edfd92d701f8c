// What a study has worked out for one step of a sweep. Every output is made from it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/results/motion.h"
#include "rarefied/results/regime.h"
#include "rarefied/setup/labels.h"
#include "rarefied/study/physics.h"

namespace rarefied::study {

/// A solution, and what follows from it alone. All of it is dimensionless.
struct SolvedFlow {
  /// The flow at phase 0, where the wall data have their amplitudes.
  std::shared_ptr<const results::Results> amplitude;
  results::FlowRegime regime;
  results::Resonance resonance;
  std::optional<double> effectiveConditionNumber;
  setup::Labels labels;
  std::vector<std::string> arrayWarnings;
  /// What it was solved for: the values that matter, and the count of inputs up to its own.
  PropertyValues key;
  std::size_t inputNumber = 0;
};

struct StepResult {
  Frame frame;
  Physics physics;
  std::shared_ptr<const SolvedFlow> solved;
  std::shared_ptr<const results::Results> flow;  ///< at the phase that is shown
  std::shared_ptr<const Grid> grid;
  std::vector<std::string> warnings;
};

}  // namespace rarefied::study
