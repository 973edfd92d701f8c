// The loads on a stretch of wall, from the flow at its two ends alone.
//
// Airy's stress function is Re(conj(z) f + g). The force on a stretch is the change in its
// gradient, times 2 i Kn, and the heat rate the change in Im h, times -kappa. So nothing is summed
// over the singular stress at corners.
#pragma once

#include "rarefied/mfs/subdomains/partition.h"
#include "rarefied/solver/solution.h"

namespace rarefied::mfs {

/// Adds to `loads`, which has an entry for each body of the whole domain, what the subdomain's
/// flow does to them.
void addLoads(const Subdomain& subdomain, const Expansion& flow, const GasDomain& domain,
              std::vector<Loads>& loads);

}  // namespace rarefied::mfs
