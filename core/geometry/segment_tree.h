// A bounding-box hierarchy over segments.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "rarefied/geometry/segment.h"

namespace rarefied {

class SegmentTree {
public:
  explicit SegmentTree(std::vector<Segment> segments);
  static SegmentTree ofPolygon(const std::vector<Point>& polygon);

  const Segment& operator[](int i) const { return segments_[i]; }

  /// Calls `visit(index)` for each segment whose box overlaps `box`.
  template <class Visit>
  void overlapping(const Box& box, Visit visit) const {
    std::array<int, maxDepth> stack{};
    for (int top = nodes_.empty() ? 0 : 1; top > 0;) {
      const Node& node = nodes_[stack[--top]];
      if (!node.box.overlaps(box)) continue;
      if (node.child > 0) {
        stack[top++] = node.child;
        stack[top++] = node.child + 1;
        continue;
      }
      for (int k = node.begin; k < node.end; ++k) {
        if (segments_[order_[k]].box().overlaps(box)) visit(order_[k]);
      }
    }
  }

  /// The nearest segment within `reach` that `accept` (if given) allows, or -1.
  int nearest(Point p, double reach = 1e150, const std::function<bool(int)>& accept = {}) const;

  /// Whether the segments, which must form closed loops, surround the point.
  bool surrounds(Point p) const;

  /// Calls `visit(i, j, place)`, with i < j, for each pair that crosses or comes within `reach`,
  /// but for those where one ends and the other starts at the same point and `follows` agrees.
  /// Throws LimitError if the boxes overlap so much that the search would not end in seconds.
  void contacts(double reach, const std::function<bool(int, int)>& follows,
                const std::function<void(int, int, Point)>& visit) const;

private:
  static constexpr int maxDepth = 64;
  struct Node {
    Box box;
    int begin = 0, end = 0;
    int child = 0;  ///< the first of two; 0 in a leaf
  };

  std::vector<Segment> segments_;
  std::vector<int> order_;
  std::vector<Node> nodes_;
};

}  // namespace rarefied
