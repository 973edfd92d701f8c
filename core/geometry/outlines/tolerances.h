// The lengths that govern healing, from the size of what is solved.
#pragma once

#include <vector>

#include "rarefied/geometry/regions/context.h"

namespace rarefied::regions {

/// The tolerances of the whole outline. `points` are the outline's, in the plane.
Tolerances tolerancesOf(const Outline& outline, const std::vector<Point>& points,
                        const Frame& plane, double joinTolerance);

/// Scales the context's tolerances to what remains when the frames round `GasPoint` are left out.
/// Any gaps in those frames are first closed in `points`, since they may be too wide afterwards.
void scaleToFramedParts(const Outline& outline, std::vector<Point>& points, double joinTolerance,
                        Context& context);

}  // namespace rarefied::regions
