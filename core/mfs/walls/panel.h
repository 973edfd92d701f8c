// A panel: a stretch of wall that owns poles and nodes, and that refinement acts on.
#pragma once

#include "rarefied/mfs/walls/domain.h"

namespace rarefied::mfs {

/// A place on a panel, with its weight in an integral over arc length.
struct Station {
  double t = 0;
  double length = 0;
};

struct Panel {
  int edge = 0;
  double from = 0, to = 1;            ///< parameters on the edge's curve
  double fromScale = 0, toScale = 0;  ///< `flowScale` at its ends; 0 at a singular joint
  double scaleLimit = 0;
  double extent = 0;  ///< its length, in scales
  int poles = 0;
  int extraNodes = 0;

  /// A tip touches a singular joint. It has no poles, and is refined by shortening it.
  bool tip() const { return fromScale == 0 || toScale == 0; }
  int nodes() const;

  /// The station at 0 < u < 1, with a weight of `du`. Even steps in u follow the scale.
  Station station(const Curve& curve, double u, double du) const;
};

/// The distance, at most `limit`, over which the flow is expected to change at a place on the wall.
/// No pole lies deeper than this.
double flowScale(const GasDomain& domain, const RimEdge& edge, double t, double limit);

}  // namespace rarefied::mfs
