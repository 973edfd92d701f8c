// How far samples scatter about the curve that they come from.
#pragma once

#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied {

/// The rms scatter of a closed polygon's vertices, judged between its corners; 0 if what its high
/// differences show is shape, not noise.
double estimateNoise(const std::vector<Point>& polygon, const std::vector<bool>& corners,
                     double size);

/// The pixel's width if the polygon, which has no collinear vertices, is the contour of a
/// black-and-white image; otherwise 0.
double staircasePixel(const std::vector<Point>& polygon, double size);

}  // namespace rarefied
