// Solving under a time limit, so that there is always an answer to fall back on.
#pragma once

#include <functional>

#include "rarefied/solver/problem.h"
#include "rarefied/solver/solution.h"

namespace rarefied::engine {

/// The first pass for a tight tolerance is large, and may not end within the time limit. So under a
/// limit, `solve` is called for the tolerances 1e-2, 1e-4 and so on, as far as they are looser than
/// the one asked for, and then for that. The best solution that they reach is returned. With no
/// limit it is called once.
Solution solveCoarseFirst(const SolveOptions& options,
                          const std::function<Solution(const SolveOptions&)>& solve);

}  // namespace rarefied::engine
