// Whether and where to divide the gas.
#pragma once

#include <optional>

#include "rarefied/mfs/subdomains/partition.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::mfs {

struct Plan {
  Partition partition;
  std::vector<std::vector<int>> repeats;  ///< as `findRepeats` gives them
  /// Whether a film lies between two different walls. The estimate of a whole solve misses the
  /// error in the force between them.
  bool filmPartsWalls = false;
};

/// Gives nothing if the gas is best solved whole.
std::optional<Plan> planDivision(const GasDomain& domain, const Problem& problem, double tolerance,
                                 engine::Monitor& monitor);

}  // namespace rarefied::mfs
