#include "rarefied/mfs/subdomains/aisles.h"

#include <algorithm>
#include <map>

#include "rarefied/geometry/heal/disjoint_sets.h"

namespace rarefied::mfs {
namespace {

/// A subdomain with at least this many necks is an aisle.
constexpr std::size_t necksOfAisle = 16;
/// The least smoothness of a cut across an aisle. It needs a degree of about 28 at the default
/// tolerance.
constexpr double acrossAisle = 0.04;
/// A cut is left out if the subdomains on its two sides would together have no more sides than
/// this.
constexpr int sidesOfCheapSubdomain = 24;
/// A cut whose ends are fewer sides apart than this, along the boundary, only closes a recess.
constexpr int sidesOfRecess = 16;

int sidesOf(const Subdomain& subdomain) {
  int sides = 0;
  for (const SideLoop& loop : subdomain.loops) sides += sizeOf(loop);
  return sides;
}

/// The walls of all aisles.
class AisleWalls {
public:
  explicit AisleWalls(const Partition& partition) {
    for (const Subdomain& subdomain : partition.subdomains) {
      if (subdomain.interfaces().size() < necksOfAisle) continue;
      for (const SideLoop& loop : subdomain.loops) {
        for (int index = 0; index < sizeOf(loop); ++index) {
          if (loop[index].neck < 0) byEdge_[loop[index].edge].push_back({&loop, index});
        }
      }
    }
  }

  std::vector<int> edges() const {
    std::vector<int> list;
    for (const auto& entry : byEdge_) list.push_back(entry.first);
    return list;
  }

  /// Whether a neck runs across an aisle, and does not merely close a recess in one of its sides.
  bool isCrossedBy(const Neck& neck) const {
    const Side* first = sideAt(neck.ends[0]);
    const Side* second = sideAt(neck.ends[1]);
    if (first == nullptr || second == nullptr) return false;
    const int apart = std::abs(first->index - second->index);
    return first->loop != second->loop ||
           std::min(apart, sizeOf(*first->loop) - apart) >= sidesOfRecess;
  }

private:
  struct Side {
    const SideLoop* loop;
    int index;
  };

  const Side* sideAt(const Neck::End& end) const {
    const auto sides = byEdge_.find(end.edge);
    if (sides == byEdge_.end()) return nullptr;
    for (const Side& side : sides->second) {
      const SubdomainSide& own = (*side.loop)[side.index];
      if ((own.from < end.t && end.t < own.to) || end.t + 1 < own.to) return &side;
    }
    return nullptr;
  }

  std::map<int, std::vector<Side>> byEdge_;
};

/// The necks that are left when cuts are taken out again, the roughest first, wherever that leaves
/// a cheap subdomain. The cuts are the necks that are too rough to lie in a gap.
std::vector<Neck> neededNecks(const Partition& partition) {
  detail::DisjointSets joined(partition.subdomains.size());
  std::vector<int> sides;
  for (const Subdomain& subdomain : partition.subdomains) sides.push_back(sidesOf(subdomain));
  std::vector<Neck> needed;
  for (int index = sizeOf(partition.necks) - 1; index >= 0; --index) {
    const int right = joined.find(partition.neighbours[index][0]);
    const int left = joined.find(partition.neighbours[index][1]);
    // The cut is a side of both, and splits an edge at each end.
    const int together = sides[right] + sides[left] - 4;
    if (partition.necks[index].smoothness() >= inGap || together > sidesOfCheapSubdomain) {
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
  const AisleWalls aisles(partition);
  const auto crosses = [&](const Neck& neck) { return aisles.isCrossedBy(neck); };
  finder.findMore(aisles.edges(), acrossAisle, crosses, necks);
  if (necks.size() == partition.necks.size()) return partition;
  const Partition finest = divide(finder.domain(), walls, std::move(necks), pause);
  return divide(finder.domain(), walls, neededNecks(finest), pause);
}

}  // namespace rarefied::mfs
