#include "rarefied/geometry/search/point_index.h"

#include <algorithm>
#include <array>
#include <nanoflann.hpp>

namespace rarefied::detail {
namespace {

/// The points as nanoflann reads them.
struct Cloud {
  std::vector<Point> points;

  // NOLINTBEGIN(readability-identifier-naming)
  std::size_t kdtree_get_point_count() const { return points.size(); }
  double kdtree_get_pt(std::size_t i, std::size_t axis) const {
    return axis == 0 ? points[i].real() : points[i].imag();
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace

struct PointIndex::Tree {
  explicit Tree(std::vector<Point> points) : cloud{std::move(points)}, index(2, cloud) {}

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2,
                                      std::size_t>
      index;
};

PointIndex::PointIndex(std::vector<Point> points)
    : tree_(std::make_unique<Tree>(std::move(points))) {}

PointIndex::~PointIndex() = default;

std::vector<std::size_t> PointIndex::within(Point center, double radius) const {
  const std::array<double, 2> at{center.real(), center.imag()};
  std::vector<std::pair<std::size_t, double>> found;
  tree_->index.radiusSearch(at.data(), std::min(radius * radius, 1e300), found,
                            nanoflann::SearchParams(0, 0, false));
  std::vector<std::size_t> positions;
  positions.reserve(found.size());
  for (const auto& point : found) positions.push_back(point.first);
  return positions;
}

}  // namespace rarefied::detail
