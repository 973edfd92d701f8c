// Pairs of points that are near each other.
#pragma once

#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied {

struct NearbyPair {
  double distance = 0;
  int first = 0, second = 0;
};

/// Each point with those of its five nearest neighbours that are within `reach`, nearest pairs
/// first and each pair once.
std::vector<NearbyPair> nearbyPairs(const std::vector<Point>& points, double reach);

}  // namespace rarefied
