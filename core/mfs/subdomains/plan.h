// Whether and where to divide the gas.
#pragma once

#include <optional>

#include "rarefied/mfs/subdomains/partition.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::mfs {

struct Plan {
  Partition partition;
  std::vector<std::vector<int>> repeats;  ///< as `findRepeats` gives them
  /// Whether a gap holds a thin film. The estimate of a whole solve misses the error in the force
  /// between its walls.
  bool hasFilms = false;
};

/// Gives nothing if the gas is best solved whole.
std::optional<Plan> planDivision(const GasDomain& domain, const Problem& problem, double tolerance,
                                 engine::Monitor& monitor);

}  // namespace rarefied::mfs
