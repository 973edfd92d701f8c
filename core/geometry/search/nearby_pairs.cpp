#include "rarefied/geometry/nearby_pairs.h"

#include <algorithm>
#include <tuple>

#include "rarefied/geometry/search/point_index.h"

namespace rarefied {

std::vector<NearbyPair> nearbyPairs(const std::vector<Point>& points, double reach) {
  std::vector<NearbyPair> pairs;
  if (points.size() < 2) return pairs;
  const detail::PointIndex index(points);
  constexpr std::size_t wanted = 6;
  for (int i = 0; i < static_cast<int>(points.size()); ++i) {
    for (const auto& [position, distance] : index.nearest(points[i], wanted)) {
      const int j = static_cast<int>(position);
      if (j != i && distance <= reach) pairs.push_back({distance, std::min(i, j), std::max(i, j)});
    }
  }
  const auto key = [](const NearbyPair& p) { return std::tie(p.distance, p.first, p.second); };
  std::sort(pairs.begin(), pairs.end(),
            [&](const auto& a, const auto& b) { return key(a) < key(b); });
  pairs.erase(std::unique(pairs.begin(), pairs.end(),
                          [&](const auto& a, const auto& b) { return key(a) == key(b); }),
              pairs.end());
  return pairs;
}

}  // namespace rarefied
