#include "rarefied/geometry/search/point_index.h"

#include <algorithm>
#include <array>
#include <nanoflann.hpp>

namespace rarefied::detail {

/// The points as nanoflann reads them.
struct PointCloud {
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

namespace {

/// Gathers the points within a radius. Nanoflann has a class for this too, but its type and that of
/// its results differ from one version to the next.
struct Within {
  using DistanceType = double;

  double squaredRadius;
  std::vector<std::size_t> positions;

  double worstDist() const { return squaredRadius; }
  bool addPoint(double squaredDistance, std::size_t position) {
    if (squaredDistance < squaredRadius) positions.push_back(position);
    return true;
  }
  static bool full() { return true; }
  static void sort() {}
};

}  // namespace

struct PointIndex::Tree {
  explicit Tree(std::vector<Point> points) : cloud{std::move(points)}, index(2, cloud) {}

  PointCloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, PointCloud>, PointCloud,
                                      2, std::size_t>
      index;
};

PointIndex::PointIndex(std::vector<Point> points)
    : tree_(std::make_unique<Tree>(std::move(points))) {}

PointIndex::~PointIndex() = default;

std::vector<std::size_t> PointIndex::within(Point center, double radius) const {
  const std::array<double, 2> at{center.real(), center.imag()};
  Within found{std::min(radius * radius, 1e300), {}};
  tree_->index.findNeighbors(found, at.data(), {});
  return std::move(found.positions);
}

std::vector<PointIndex::Neighbour> PointIndex::nearest(Point center, std::size_t count) const {
  const std::array<double, 2> at{center.real(), center.imag()};
  std::vector<std::size_t> positions(count);
  std::vector<double> squares(count);
  std::vector<Neighbour> found(
      tree_->index.knnSearch(at.data(), count, positions.data(), squares.data()));
  for (std::size_t k = 0; k < found.size(); ++k) found[k] = {positions[k], std::sqrt(squares[k])};
  return found;
}

}  // namespace rarefied::detail
