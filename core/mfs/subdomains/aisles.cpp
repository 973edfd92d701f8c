#include "rarefied/mfs/subdomains/aisles.h"

#include <algorithm>
#include <numeric>

#include "rarefied/geometry/heal/disjoint_sets.h"

namespace rarefied::mfs {
namespace {

/// A subdomain with at least this many necks is an aisle.
constexpr std::size_t necksOfAisle = 16;
/// The least smoothness of a cut across an aisle. It needs a degree of about 28 at the default
/// tolerance.
constexpr double acrossAisle = 0.04;
/// A cut is left out if the subdomains on its two sides would together have no more sides than this.
constexpr int sidesOfCheapSubdomain = 24;

int sidesOf(const Subdomain& subdomain) {
  int sides = 0;
  for (const SideLoop& loop : subdomain.loops) sides += sizeOf(loop);
  return sides;
}

std::vector<int> edgesOfAisles(const Partition& partition) {
  std::vector<int> edges;
  for (const Subdomain& subdomain : partition.subdomains) {
    if (subdomain.interfaces().size() < necksOfAisle) continue;
    for (const SideLoop& loop : subdomain.loops) {
      for (const SubdomainSide& side : loop) edges.push_back(side.edge);
    }
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

/// The necks that are left when cuts are taken out again, the roughest first, wherever that leaves
/// a cheap subdomain. The cuts are the necks that are less smooth than `leastOfGap`.
std::vector<Neck> neededNecks(const Partition& partition, double leastOfGap) {
  detail::DisjointSets joined(partition.subdomains.size());
  std::vector<int> sides;
  for (const Subdomain& subdomain : partition.subdomains) sides.push_back(sidesOf(subdomain));
  std::vector<Neck> needed;
  for (int index = sizeOf(partition.necks) - 1; index >= 0; --index) {
    const int right = joined.find(partition.neighbours[index][0]);
    const int left = joined.find(partition.neighbours[index][1]);
    // The cut is a side of both, and splits an edge at each end.
    const int together = sides[right] + sides[left] - 4;
    if (partition.necks[index].smoothness() >= leastOfGap || together > sidesOfCheapSubdomain) {
      needed.push_back(partition.necks[index]);
    } else if (right != left) {
      joined.unite(right, left);
      sides[right] = together;
    }
  }
  std::reverse(needed.begin(), needed.end());
  return needed;
}

}  // namespace

Partition cutAisles(const NeckFinder& finder, const Walls& walls, Partition partition,
                    const std::function<void()>& pause) {
  std::vector<Neck> necks = partition.necks;
  finder.findMore(edgesOfAisles(partition), acrossAisle, necks);
  if (necks.size() == partition.necks.size()) return partition;
  const Partition finest = divide(finder.domain(), walls, std::move(necks), pause);
  return divide(finder.domain(), walls, neededNecks(finest, 0.8), pause);
}

}  // namespace rarefied::mfs
