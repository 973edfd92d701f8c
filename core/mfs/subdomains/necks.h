// The places at which the gas can be divided: straight lines across gaps, where the flow is smooth.
#pragma once

#include <array>
#include <vector>

#include "rarefied/mfs/walls/domain.h"

namespace rarefied::mfs {

/// How far a point lies in a direction that no layout favours, so that there are no ties.
inline double obliquely(Point z) { return dot(z, std::polar(1.0, 0.4321)); }

struct Neck {
  struct End {
    int edge = 0;
    double t = 0;
    Point at;
    double room = 0;  ///< about the distance to the flow's nearest singularity
  };
  std::array<End, 2> ends;

  Segment line() const { return {ends[0].at, ends[1].at}; }
  /// The higher, the fewer polynomials describe the flow across it.
  double smoothness() const { return std::min(ends[0].room, ends[1].room) / line().length(); }
};

/// Each lies in the gas and meets both walls nearly at right angles, and no two cross. Equal gaps
/// get equal necks, wherever they lie. `pause` is called now and then, and may throw.
std::vector<Neck> findNecks(const GasDomain& domain, const Walls& walls, double leastSmoothness,
                            const std::function<void()>& pause);

}  // namespace rarefied::mfs
