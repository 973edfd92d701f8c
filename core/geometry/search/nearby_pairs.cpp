#include "rarefied/geometry/nearby_pairs.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <nanoflann.hpp>
#include <tuple>

namespace rarefied {
namespace {

// NOLINTBEGIN(readability-identifier-naming): nanoflann fixes these names.
struct Cloud {
  const std::vector<Point>* points;

  std::size_t kdtree_get_point_count() const { return points->size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const {
    return axis == 0 ? (*points)[i].real() : (*points)[i].imag();
  }
  template <class Bounds>
  bool kdtree_get_bbox(Bounds& /*bounds*/) const {
    return false;
  }
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

std::vector<NearbyPair> nearbyPairs(const std::vector<Point>& points, double reach) {
  std::vector<NearbyPair> pairs;
  if (points.size() < 2) return pairs;
  const Cloud cloud{&points};
  const nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2>
      tree(2, cloud);
  constexpr std::size_t wanted = 6;
  for (int i = 0; i < static_cast<int>(points.size()); ++i) {
    const std::array<double, 2> place{points[i].real(), points[i].imag()};
    std::array<std::uint32_t, wanted> found{};
    std::array<double, wanted> squares{};
    const std::size_t count = tree.knnSearch(place.data(), wanted, found.data(), squares.data());
    for (std::size_t k = 0; k < count; ++k) {
      const int j = static_cast<int>(found[k]);
      const double distance = std::sqrt(squares[k]);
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
