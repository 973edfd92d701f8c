#include "rarefied/mfs/sums/tree.h"

#include <array>
#include <numeric>

namespace rarefied::field {
namespace {

constexpr unsigned maxLevelsPerSort = 8;
constexpr int maxNestedSorts = 60;

/// The bits of each byte moved to the even places.
constexpr std::array<std::uint16_t, 256> spreadBits = [] {
  std::array<std::uint16_t, 256> table{};
  for (unsigned i = 1; i < 256; ++i) {
    table[i] = static_cast<std::uint16_t>(4U * table[i / 2] + i % 2);
  }
  return table;
}();

/// One counting sort along the Z curve makes up to eight levels at once, so an even grid takes a
/// single pass. Cells that are still too full are sorted again inside their own bounds.
class Builder {
public:
  Builder(Tree& tree, const std::vector<Point>& points, std::size_t leafSize)
      : tree_(tree), points_(points), leafSize_(leafSize) {}

  void split(std::uint32_t node, int nesting) {
    const std::uint32_t begin = tree_.nodes[node].begin;
    const std::uint32_t size = tree_.nodes[node].size();
    if (size <= leafSize_ || nesting > maxNestedSorts) return;
    std::uint32_t* const items = &tree_.order[begin];
    SumBox box;
    for (std::uint32_t i = 0; i < size; ++i) box.include(points_[items[i]]);
    const double side = std::max(box.right - box.left, box.top - box.bottom);
    if (!(side > 1e-100)) return;

    unsigned levels = 1;
    while (levels < maxLevelsPerSort && (size >> (2 * levels)) > leafSize_ / 2) ++levels;
    const std::uint32_t cells = 1U << (2 * levels);
    const double scale = ((1U << levels) - 1e-6) / side;
    std::vector<std::uint16_t> keys(size);
    std::vector<std::uint32_t> starts(cells + 2, 0);
    for (std::uint32_t i = 0; i < size; ++i) {
      const Point z = points_[items[i]];
      keys[i] = spreadBits[static_cast<unsigned>((z.real() - box.left) * scale)] +
                2 * spreadBits[static_cast<unsigned>((z.imag() - box.bottom) * scale)];
      ++starts[keys[i] + 2];
    }
    starts[0] = begin;
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    if (node == 0) {  // still in their first order, so there is no need for a copy
      for (std::uint32_t i = 0; i < size; ++i) tree_.order[starts[keys[i] + 1]++] = i;
    } else {
      const std::vector<std::uint32_t> unsorted(items, items + size);
      for (std::uint32_t i = 0; i < size; ++i) tree_.order[starts[keys[i] + 1]++] = unsorted[i];
    }
    addChildren(node, starts.data(), cells, nesting);
  }

private:
  /// The node covers `cells` cells, whose items begin at starts[0], starts[1] and so on.
  void addChildren(std::uint32_t node, const std::uint32_t* starts, std::size_t cells,
                   int nesting) {
    const std::uint32_t size = tree_.nodes[node].size();
    if (size <= leafSize_) return;
    if (cells == 1) return split(node, nesting + 1);
    const std::size_t quarter = cells / 4;
    for (const std::uint32_t* part = starts; part != starts + cells; part += quarter) {
      if (part[quarter] - part[0] == size) return addChildren(node, part, quarter, nesting);
    }
    auto child = static_cast<std::uint32_t>(tree_.nodes.size());
    tree_.nodes[node].firstChild = child;
    for (const std::uint32_t* part = starts; part != starts + cells; part += quarter) {
      if (part[quarter] == part[0]) continue;
      tree_.nodes.push_back({part[0], part[quarter]});
      ++tree_.nodes[node].children;
    }
    for (const std::uint32_t* part = starts; part != starts + cells; part += quarter) {
      if (part[quarter] != part[0]) addChildren(child++, part, quarter, nesting);
    }
  }

  Tree& tree_;
  const std::vector<Point>& points_;
  std::size_t leafSize_;
};

}  // namespace

BoundingDisc SumBox::disc() const {
  const Point center(0.5 * (left + right), 0.5 * (bottom + top));
  const double rounding = 1e-15 * (std::abs(center.real()) + std::abs(center.imag())) + 1e-30;
  return {center, 0.5 * std::sqrt(std::norm(Point(right - left, top - bottom))) + rounding};
}

Tree::Tree(const std::vector<Point>& points, std::size_t leafSize, const std::vector<Point>& ends)
    : order(points.size()) {
  if (points.empty()) return;
  std::iota(order.begin(), order.end(), 0U);
  nodes.push_back({0, static_cast<std::uint32_t>(points.size())});
  Builder(*this, points, leafSize).split(0, 0);

  std::vector<SumBox> boxes(nodes.size());
  for (std::size_t index = nodes.size(); index-- > 0;) {
    Node& node = nodes[index];
    SumBox box;
    for (std::uint32_t i = 0; i < node.children; ++i) box.include(boxes[node.firstChild + i]);
    for (std::uint32_t i = node.begin; node.children == 0 && i < node.end; ++i) {
      box.include(points[order[i]]);
      if (!ends.empty()) box.include(ends[order[i]]);
    }
    boxes[index] = box;
    node.disc = box.disc();
  }
}

}  // namespace rarefied::field
