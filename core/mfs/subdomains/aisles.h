// Aisles: stretches of gas into which many gaps open, as between two rows of a comb's fingers.
#pragma once

#include "rarefied/mfs/subdomains/partition.h"

namespace rarefied::mfs {

/// Each neck of a subdomain adds to the cost of all the others, so one with very many is cut
/// further, between walls that face each other across it. Those cuts are long against their
/// distance from the corners and need polynomials of high degree, so no more are made than are
/// needed.
Partition cutAisles(const NeckFinder& finder, const Walls& walls, Partition partition,
                    const std::function<void()>& pause);

}  // namespace rarefied::mfs
