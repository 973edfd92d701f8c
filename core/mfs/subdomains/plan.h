// Whether and where to divide the gas.
#pragma once

#include <optional>

#include "rarefied/mfs/subdomains/partition.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::mfs {

struct Plan {
  Partition partition;
  std::vector<std::vector<int>> repeats;  ///< as `findRepeats` gives them
};

/// Gives nothing if the gas is best solved whole.
std::optional<Plan> planDivision(const GasDomain& domain, const Problem& problem, double tolerance,
                                 engine::Monitor& monitor);

}  // namespace rarefied::mfs
