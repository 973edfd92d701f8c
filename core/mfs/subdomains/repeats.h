// Subdomains that have the same matrix: equal but for a shift, with the same kinds of boundary.
#pragma once

#include "rarefied/mfs/subdomains/partition.h"

namespace rarefied::mfs {

/// A subdomain's own problem, on `walls`, which are its own or those of an equal one. It refers to
/// the other arguments.
Problem problemIn(const Subdomain& subdomain, Walls walls, const GasDomain& domain,
                  const Problem& whole);

/// Sets of equal subdomains, which hold each once. Shapes are equal if they differ by less than
/// `slack` times the shortest interface.
std::vector<std::vector<int>> findRepeats(const Partition& partition, const GasDomain& domain,
                                          const Problem& whole, double slack);

}  // namespace rarefied::mfs
