#include "rarefied/geometry/search/gap_search.h"

namespace rarefied::detail {
namespace {

/// This share of a line across a gap, at each end, may touch the wall that it starts from.
constexpr double endShare = 0.1;
/// Every point of a clear line is as far from the walls as this share of its distance from the
/// nearer end. That is checked at distances that halve so many times.
constexpr double clearShare = 0.8;
constexpr int clearanceChecks = 14;

}  // namespace

std::optional<int> GapSearch::facingChord(const GapProbe& probe) const {
  const SegmentTree& lines = walls_.lines();
  const int found = lines.nearest(probe.start, probe.widest, [&](int chord) {
    const Segment& line = lines[chord];
    const Point way = line.at(line.nearest(probe.start)) - probe.start;
    return dot(way, probe.normal) > probe.leastCosine * magnitude(way) &&
           cross(line.to - line.from, way) > 0;
  });
  return found < 0 ? std::nullopt : std::optional(found);
}

bool GapSearch::isBlocked(const Segment& across) const {
  const SegmentTree& lines = walls_.lines();
  const Segment inner{across.at(endShare), across.at(1 - endShare)};
  bool blocked = false;
  lines.overlapping(inner.box(),
                    [&](int chord) { blocked = blocked || contact(inner, lines[chord], 0); });
  return blocked;
}

bool GapSearch::isClear(const Segment& across) const {
  double share = 0.5;
  for (int check = 0; check < clearanceChecks; ++check, share /= 2) {
    for (const double u : {share, 1 - share}) {
      if (walls_.foot(across.at(u)).distance < clearShare * share * across.length()) return false;
    }
  }
  return true;
}

}  // namespace rarefied::detail
