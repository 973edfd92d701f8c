// The search across the gas for the wall that faces a place. The grid crowds its lines into the
// gaps that it finds, and the method of fundamental solutions divides the gas at them.
#pragma once

#include <optional>

#include "rarefied/geometry/search/nearest_wall.h"

namespace rarefied::detail {

/// Where to look from, and how far.
struct GapProbe {
  Point start;         ///< on a wall
  Point normal;        ///< of that wall, into the gas
  double leastCosine;  ///< of the angle between the normal and the way across the gap
  double widest;       ///< the longest way that is of interest
};

class GapSearch {
public:
  explicit GapSearch(NearestWall walls) : walls_(std::move(walls)) {}

  const NearestWall& walls() const { return walls_; }

  /// The nearest chord within the probe's cone that has its gas on the side of the probe.
  std::optional<int> facingChord(const GapProbe& probe) const;

  /// Whether a wall crosses the line from one side of a gap to the other, away from its ends.
  bool isBlocked(const Segment& across) const;
  /// A stricter test: whether each point of that line is nearly as far from all walls as it is from
  /// the nearer end.
  bool isClear(const Segment& across) const;

private:
  NearestWall walls_;
};

}  // namespace rarefied::detail
