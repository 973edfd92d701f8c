// Contours laid over each other: their polygons for an overlay, and the way back from its result.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/polygon_set.h"
#include "rarefied/geometry/regions/snap.h"

namespace rarefied::regions {

/// The part of a contour that an edge of an overlay came from.
struct ContourPart {
  int contour = 0;
  double from = 0, to = 0;  ///< the side plus the fraction along it; they may fall
  int copies = 1;           ///< how many contours run along the edge

  /// Whether the next edge carries on along the same contour.
  bool leadsTo(const ContourPart& next, const Contour& along) const;
};

/// Where contours coincide, the earlier one in the list counts. They must outlive this.
class Arrangement {
public:
  Arrangement(Contours contours, double resolution, Tally& gaps, bool selfTouching = false);

  int size() const { return sizeOf(contours_); }
  const Contour& contour(int c) const { return *contours_[c]; }
  double resolution() const { return resolution_; }

  /// The points of a contour, with those that it shares with others. A closed one repeats its
  /// first.
  const std::vector<Point>& path(int c) const { return paths_[c].points; }
  /// The polygon of a closed contour.
  VertexRing ring(int c) const;
  PolygonSet area(int c) const { return PolygonSet::filled({ring(c)}); }
  PolygonSet unionOf(const std::vector<int>& contours) const;
  /// The faces into which all the contours cut the plane.
  std::vector<Polygon> faces() const;

  /// Of the edge that leaves each vertex of a ring that was made from these polygons.
  std::vector<ContourPart> sources(const VertexRing& ring) const;

private:
  ContourPart sourceOf(const Segment& edge) const;

  Contours contours_;
  double resolution_;
  std::vector<SnappedPath> paths_;
  std::vector<ContourPart> owners_;  ///< of the tree's segments
  SegmentTree segments_;
};

/// The loop that a ring stands for: it follows the contours' curves, with their marks and origins,
/// and turns from one to the next where the curves themselves cross.
Loop recoverLoop(const Arrangement& arrangement, const VertexRing& ring);

}  // namespace rarefied::regions
