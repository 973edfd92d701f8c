// An adaptive quadtree whose nodes shrink to fit their contents.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "rarefied/geometry/point.h"

namespace rarefied::field {

struct BoundingDisc {
  Point center;
  double radius = 0;
};

struct SumBox {
  static constexpr double infinity = std::numeric_limits<double>::infinity();
  double left = infinity, right = -infinity, bottom = infinity, top = -infinity;

  void include(const SumBox& other) {
    left = std::min(left, other.left);
    right = std::max(right, other.right);
    bottom = std::min(bottom, other.bottom);
    top = std::max(top, other.top);
  }
  void include(Point z) { include({z.real(), z.real(), z.imag(), z.imag()}); }
  /// A disc round the box. Its radius is never zero, since series are scaled by it.
  BoundingDisc disc() const;
};

struct Tree {
  struct Node {
    std::uint32_t begin = 0, end = 0;  ///< its stretch of `order`
    std::uint32_t firstChild = 0, children = 0;
    BoundingDisc disc{};

    std::uint32_t size() const { return end - begin; }
  };

  std::vector<Node> nodes;           ///< the root first, and every parent before its children
  std::vector<std::uint32_t> order;  ///< indices of the points, node by node

  /// Splits finite points until a leaf has at most `leafSize`, or they coincide. With `ends`, item
  /// i is the segment from points[i] to ends[i], and the discs hold all of it.
  Tree(const std::vector<Point>& points, std::size_t leafSize, const std::vector<Point>& ends = {});
};

}  // namespace rarefied::field
