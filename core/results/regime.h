// Measures of a solved flow that tell whether a steady continuum model can be right about it.
#pragma once

#include "rarefied/results/results.h"

namespace rarefied::results {

struct FlowRegime {
  /// On the narrowest gap, or smallest body, that has a real share of the flow or of the
  /// dissipation. It is never below the Knudsen number itself.
  double gapKnudsen = 0;
  /// The relative changes that the frequency would make to a steady flow, to first order: through
  /// the gas's inertia and heat capacity, and through its compression.
  double inertia = 0, compression = 0;
  /// Whether differences of temperature drive a real share of the flow.
  bool heatDriven = false;
  /// Whether the scale of velocity is that of thermal creep, as nothing else drives a faster flow.
  bool creepSetsScale = false;
};

FlowRegime regimeOf(const Results& results);

}  // namespace rarefied::results
