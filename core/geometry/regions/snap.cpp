#include "rarefied/geometry/regions/snap.h"

#include <algorithm>
#include <tuple>

#include "rarefied/geometry/heal/disjoint_sets.h"

namespace rarefied::regions {
namespace {

/// A vertex is taken for another only if they are much closer than their sides are long, so that
/// fine samples stay apart.
constexpr double twinShare = 0.25;

/// Nodes are the contours' vertices, followed by the points that are added on curves.
class Snapper {
public:
  Snapper(const Contours& contours, double resolution, Tally& gaps)
      : contours_(contours), resolution_(resolution), gaps_(gaps) {
    for (const Contour* contour : contours) {
      firstNodes_.push_back(sizeOf(nodes_));
      nodes_.insert(nodes_.end(), contour->chain().points.begin(), contour->chain().points.end());
    }
    widestGaps_.resize(nodes_.size());
  }

  void compare(int a, int b) {
    const Contour& first = *contours_[a];
    std::vector<Touch> touches;
    anyNearbySides(first, *contours_[b], resolution_, effort_, [&](int i, int j) {
      if (a == b && (j <= i + 1 || first.index(j + 1) == i)) return false;
      touches.clear();
      if (findTouches(first, i, *contours_[b], j, resolution_, touches)) effort_.crossed();
      for (const Touch& touch : touches)
        note(touch, touch.host == 0 ? a : b, touch.host == 0 ? b : a);
      return false;
    });
  }

  std::vector<SnappedPath> paths() {
    detail::DisjointSets twins(nodes_.size());
    for (const auto& [a, b] : twins_) {
      const auto [kept, other] = std::minmax({twins.find(a), twins.find(b)});
      twins.unite(kept, other);
    }
    for (int node = 0; node < sizeOf(widestGaps_); ++node) {
      if (widestGaps_[node] > resolution_ && twins.find(node) == node)
        gaps_.add(nodes_[node], widestGaps_[node]);
    }
    sortInserts(twins);
    std::vector<SnappedPath> paths(contours_.size());
    auto insert = inserts_.begin();
    for (int c = 0; c < sizeOf(paths); ++c) {
      const auto add = [&](int node, double place) {
        paths[c].points.push_back(nodes_[twins.find(node)]);
        paths[c].places.push_back(place);
      };
      for (int side = 0; side <= contours_[c]->sides(); ++side) {
        add(nodeOf(c, side), side);
        for (; insert != inserts_.end() && insert->contour == c && insert->side == side; ++insert) {
          if (insert->cause != twins.find(nodeOf(c, side)) &&
              insert->cause != twins.find(nodeOf(c, side + 1)))
            add(insert->node, side + insert->u);
        }
      }
    }
    return paths;
  }

private:
  /// A node to put into a side, on account of the node `cause`.
  struct Insert {
    int contour, side;
    double u;
    int node, cause;
  };

  int nodeOf(int contour, int vertex) const {
    return firstNodes_[contour] + contours_[contour]->index(vertex);
  }

  int addNode(Point p) {
    nodes_.push_back(p);
    return sizeOf(nodes_) - 1;
  }

  void note(const Touch& touch, int host, int guest) {
    const Contour& contour = *contours_[host];
    const auto [side, u] = touch.station;
    if (touch.kind == Touch::Kind::Grazing) {
      const int here = addNode(contour.at(touch.station));
      const int there =
          touch.gap <= resolution_ ? here : addNode(contours_[guest]->at(touch.guest));
      inserts_.push_back({host, side, u, here, here});
      inserts_.push_back({guest, touch.guest.side, touch.guest.u, there, there});
      return;
    }
    const int node = nodeOf(guest, touch.guest.side + static_cast<int>(touch.guest.u));
    if (touch.kind == Touch::Kind::Refined) {
      inserts_.push_back({host, side, u, addNode(contour.at(touch.station)), node});
      return;
    }
    const int nearer = nodeOf(host, side + (u < 0.5 ? 0 : 1));
    const double along = std::min(u, 1 - u) * contour.side(side).length();
    const double shortest =
        std::min(contour.side(side).length(), contours_[guest]->side(touch.guest.side).length());
    const bool twin =
        along <= std::min({contour.reach(), contours_[guest]->reach(), twinShare * shortest});
    double& widest = widestGaps_[twin ? std::min(node, nearer) : node];
    widest = std::max(widest, touch.gap);
    if (twin) {
      twins_.push_back({node, nearer});
    } else {
      inserts_.push_back({host, side, u, node, node});
    }
  }

  /// Leaves one for each side and cause, a shared node if there is one, in order along the sides.
  void sortInserts(detail::DisjointSets& twins) {
    for (Insert& insert : inserts_) insert.cause = twins.find(insert.cause);
    const auto sortBy = [&](auto key) {
      std::sort(inserts_.begin(), inserts_.end(),
                [&](const Insert& a, const Insert& b) { return key(a) < key(b); });
    };
    sortBy([](const Insert& i) { return std::tie(i.contour, i.side, i.cause, i.node, i.u); });
    const auto same = [](const Insert& a, const Insert& b) {
      return a.contour == b.contour && a.side == b.side && a.cause == b.cause;
    };
    inserts_.erase(std::unique(inserts_.begin(), inserts_.end(), same), inserts_.end());
    sortBy([](const Insert& i) { return std::tie(i.contour, i.side, i.u, i.node); });
  }

  const Contours& contours_;
  double resolution_;
  Tally& gaps_;
  Effort effort_;
  std::vector<Point> nodes_;
  std::vector<int> firstNodes_;
  std::vector<double> widestGaps_;
  std::vector<std::array<int, 2>> twins_;
  std::vector<Insert> inserts_;
};

}  // namespace

std::vector<SnappedPath> snapTogether(const Contours& contours, double resolution,
                                      bool selfTouching, Tally& gaps) {
  std::vector<Box> boxes;
  boxes.reserve(contours.size());
  for (const Contour* contour : contours) boxes.push_back(contour->box());
  const SegmentTree tree = boxTree(boxes);
  Snapper snapper(contours, resolution, gaps);
  for (int a = 0; a < sizeOf(contours); ++a) {
    tree.overlapping(boxes[a], [&](int b) {
      if (b > a || (b == a && selfTouching)) snapper.compare(a, b);
    });
  }
  return snapper.paths();
}

}  // namespace rarefied::regions
