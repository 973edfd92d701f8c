// Where the shapes of a layout abut. Rounding to the grid leaves cracks there, and smoothing each
// shape by itself would open more.
#pragma once

#include <vector>

#include "rarefied/io/areas/area.h"

namespace rarefied::io {

/// A closed loop in the database units of the top cell, which repeats its first point.
struct PlacedLoop {
  std::vector<Point> points;
  bool areaOnLeft = true;
  double gridStep = 1;    ///< that of its cell, as it is magnified
  bool smoothed = false;  ///< whether smoothing moves or drops any of its vertices
};

/// The places where loops run against each other, within what rounding to the grid explains.
class Seams {
public:
  /// The loops must outlive this.
  explicit Seams(const std::vector<PlacedLoop>& loops);

  /// Flags the vertices of a loop that lie on a seam. It is empty if there are none.
  const std::vector<bool>& pinned(int loop) const { return pinned_[loop]; }

  /// Gives a loop the vertices that close its cracks. `line` is the loop after smoothing, and
  /// `sources` holds the index that each of its points had before.
  void close(int loop, const std::vector<int>& sources, Polyline& line) const;

private:
  /// A vertex of one loop that lies on a side of another, or nearly so.
  struct Contact {
    int host, side;
    double along;  ///< as a fraction of the side
    int guest, vertex;
    double gap;
  };
  struct Search;

  Point positionOf(int loop, int vertex) const;

  const std::vector<PlacedLoop>& loops_;
  std::vector<std::vector<bool>> pinned_;
  std::vector<std::vector<Contact>> contacts_;  ///< for each host, in order along it
  /// For each loop, the positions of its vertices if any of them moves onto another loop's.
  std::vector<std::vector<Point>> moved_;
};

}  // namespace rarefied::io
