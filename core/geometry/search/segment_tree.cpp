#include "rarefied/geometry/segment_tree.h"

#include <cstdint>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/support/watch.h"

namespace rarefied {
namespace {

constexpr int leafSize = 6;
constexpr std::int64_t maxPairs = 300'000'000;

inline double squaredDistance(const Box& box, Point p) {
  const double x = std::max({box.low.real() - p.real(), p.real() - box.high.real(), 0.0});
  const double y = std::max({box.low.imag() - p.imag(), p.imag() - box.high.imag(), 0.0});
  return x * x + y * y;
}

/// A quick test that `b` lies wholly to one side of the line through `a`.
bool clearOf(const Segment& a, const Segment& b, double reach) {
  const Point along = a.to - a.from;
  const double start = cross(along, b.from - a.from);
  const double end = cross(along, b.to - a.from);
  return start * end > 0 && std::min(start * start, end * end) > reach * reach * dot(along, along);
}

}  // namespace

SegmentTree::SegmentTree(std::vector<Segment> segments) : segments_(std::move(segments)) {
  if (segments_.empty()) return;
  std::vector<std::pair<Point, int>> middles(segments_.size());
  for (int i = 0; i < sizeOf(middles); ++i) middles[i] = {segments_[i].at(0.5), i};
  nodes_.push_back({{}, 0, sizeOf(middles), 0});
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const int begin = nodes_[n].begin;
    const int end = nodes_[n].end;
    if (end - begin <= leafSize) continue;
    support::checkpoint();
    Box spread;
    for (int k = begin; k < end; ++k) spread.add(middles[k].first);
    const Point axis = spread.width() > spread.height() ? Point(1, 0) : Point(0, 1);
    const int half = begin + (end - begin) / 2;
    std::nth_element(
        middles.begin() + begin, middles.begin() + half, middles.begin() + end,
        [axis](const auto& a, const auto& b) { return dot(a.first, axis) < dot(b.first, axis); });
    nodes_[n].child = sizeOf(nodes_);
    nodes_.push_back({{}, begin, half, 0});
    nodes_.push_back({{}, half, end, 0});
  }
  order_.reserve(middles.size());
  for (const auto& middle : middles) order_.push_back(middle.second);
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    if (node->child > 0) {
      node->box = nodes_[node->child].box;
      node->box.add(nodes_[node->child + 1].box.low);
      node->box.add(nodes_[node->child + 1].box.high);
      continue;
    }
    for (int k = node->begin; k < node->end; ++k) {
      node->box.add(segments_[order_[k]].from);
      node->box.add(segments_[order_[k]].to);
    }
  }
}

SegmentTree SegmentTree::ofPolygon(const std::vector<Point>& polygon) {
  std::vector<Segment> sides(polygon.size());
  for (int i = 0; i < sizeOf(polygon); ++i) sides[i] = sideOf(polygon, i);
  return SegmentTree(std::move(sides));
}

int SegmentTree::nearest(Point p, double reach, const std::function<bool(int)>& accept) const {
  support::checkpoint();
  int best = -1;
  std::array<int, maxDepth> stack{};
  for (int top = nodes_.empty() ? 0 : 1; top > 0;) {
    const Node& node = nodes_[stack[--top]];
    if (squaredDistance(node.box, p) > reach * reach) continue;
    if (node.child > 0) {
      const bool firstIsNearer = squaredDistance(nodes_[node.child].box, p) <
                                 squaredDistance(nodes_[node.child + 1].box, p);
      stack[top++] = node.child + (firstIsNearer ? 1 : 0);
      stack[top++] = node.child + (firstIsNearer ? 0 : 1);
      continue;
    }
    for (int k = node.begin; k < node.end; ++k) {
      const double distance = segments_[order_[k]].distance(p);
      if (distance > reach || (accept && !accept(order_[k]))) continue;
      reach = distance;
      best = order_[k];
    }
  }
  return best;
}

bool SegmentTree::surrounds(Point p) const {
  bool inside = false;
  overlapping({p, {Box().low.real(), p.imag()}}, [&](int i) {
    const Segment& s = segments_[i];
    const bool rising = s.to.imag() > p.imag();
    if ((s.from.imag() > p.imag()) != rising && (cross(s.to - s.from, p - s.from) > 0) == rising) {
      inside = !inside;
    }
  });
  return inside;
}

void SegmentTree::contacts(double reach, const std::function<bool(int, int)>& follows,
                           const std::function<void(int, int, Point)>& visit) const {
  std::int64_t pairs = 0;
  for (const int i : order_) {
    support::checkpoint();
    const Segment& a = segments_[i];
    overlapping(a.box().grown(reach), [&](int j) {
      ++pairs;
      const Segment& b = segments_[j];
      if (j <= i || (a.to == b.from && follows(i, j)) || (b.to == a.from && follows(j, i))) return;
      if (clearOf(a, b, reach) || clearOf(b, a, reach)) return;
      if (const auto t = contact(a, b, reach)) visit(i, j, a.at(*t));
    });
    if (pairs > maxPairs) {
      throw LimitError(
          "The outline is too intricate: more than 300 million pairs of its segments "
          "lie side by side. Simplify it.");
    }
  }
}

}  // namespace rarefied
