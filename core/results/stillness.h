// Whether a solved gas moves at all. The velocity of a still gas is the solver's error, whose
// pattern of eddies looks like a flow.
#pragma once

#include "rarefied/results/results.h"

namespace rarefied::results {

/// Whether the exact velocity is zero everywhere. It is if no wall moves and the given temperatures
/// and pressures are uniform, or if the solved speed is no more than rounding, as round a heated
/// cylinder.
bool isAtRest(const Problem& problem, const Solution& solution,
              const std::vector<WallValue>& values);

/// Whether the gas is at rest, or so slow that the solve's error may be all of its motion.
bool isStill(const Results& results);

}  // namespace rarefied::results
