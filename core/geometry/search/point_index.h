// Finds the points near a place.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied::detail {

class PointIndex {
public:
  explicit PointIndex(std::vector<Point> points);
  PointIndex(const PointIndex&) = delete;
  PointIndex(PointIndex&&) = delete;
  PointIndex& operator=(const PointIndex&) = delete;
  PointIndex& operator=(PointIndex&&) = delete;
  ~PointIndex();

  struct Neighbour {
    std::size_t position;  ///< in the list
    double distance;
  };
  /// The `count` nearest, or all if there are fewer. The nearest comes first.
  std::vector<Neighbour> nearest(Point center, std::size_t count) const;

  /// The positions in the list of those within `radius`, in no order.
  std::vector<std::size_t> within(Point center, double radius) const;

private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace rarefied::detail
