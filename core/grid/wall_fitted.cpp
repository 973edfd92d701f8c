// Cells that a wall cuts stay hidden, and the cells beside them stretch to the wall. Each side of a
// body thus has nodes of its own, however thin the body is.
#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "rarefied/grid/lattice.h"

namespace rarefied {
namespace {

/// Kinks of more than this many radians get a node.
constexpr double sharpTurn = 0.05;
/// In cells: how far a wall may bulge into a cell across the edge that stands for it.
constexpr double deepestBulge = 0.3;
/// Nodes that share a point of the wall stay this share of their moves apart, so that every cell
/// keeps four distinct corners.
constexpr double parting = 1e-6;

using Quad = std::array<Point, 4>;

/// A node on the edge of the visible cells; its places are in the lattice's coordinates.
struct Mover {
  Point home;
  Point nearest;  ///< on a wall
  Point target;   ///< that, or a corner, or a neighbour's place
  bool cornered = false;
  bool merged = false;
  double progress = 1;  ///< how far it has gone from home to its target

  Point place() const { return home + progress * (target - home); }
  bool onWall() const { return progress >= 1 - parting; }
};

double cornerArea(const Quad& quad, int k) {
  return cross(quad[(k + 1) % 4] - quad[k], quad[(k + 3) % 4] - quad[k]);
}

class LatticeFitter {
public:
  LatticeFitter(const Lattice& lattice, Grid& grid)
      : lattice_(lattice), tree_(lattice.tree()), grid_(grid) {}

  std::vector<std::size_t> run() {
    findMovers();
    findCorners();
    takeCorners();
    for (const int node : order_) enqueueCellsOf(node);
    // Each repair takes a node one step back toward the lattice, where every cell is sound.
    for (; !pending_.empty(); pending_.pop_front()) repair(pending_.front());
    for (const int node : order_) {
      const Mover& mover = movers_.at(node);
      if (mover.place() != mover.home) grid_.nodes[node] = lattice_.fromLattice(mover.place());
    }
    std::vector<std::size_t> moved(order_.begin(), order_.end());
    tuckAway(moved);
    return moved;
  }

private:
  struct Corner {
    double turn = 0;
    Point place;
  };

  int columns() const { return grid_.columns; }
  Point homeOf(int node) const {
    const int row = node / columns();
    return {1.0 * (node % columns()), 1.0 * row};
  }
  bool hasCell(int i, int j) const {
    return i >= 0 && j >= 0 && i + 1 < columns() && j + 1 < grid_.rows;
  }
  std::uint8_t& hidden(int i, int j) const { return grid_.hiddenCells[j * (columns() - 1) + i]; }
  Mover* moverAt(int node) {
    const auto found = movers_.find(node);
    return found == movers_.end() ? nullptr : &found->second;
  }
  void findMovers() {
    const auto add = [&](int node) {
      if (movers_.count(node) != 0) return;
      const Point home = homeOf(node);
      const std::optional<Point> nearest = lattice_.nearestWallPoint(home);
      if (!nearest) return;
      movers_[node] = {home, *nearest, *nearest};
      order_.push_back(node);
    };
    for (int j = 0; j + 1 < grid_.rows; ++j) {
      for (int i = 0; i + 1 < columns(); ++i) {
        const int node = j * columns() + i;
        if (i > 0 && hidden(i, j) != hidden(i - 1, j)) {
          add(node);
          add(node + columns());
        }
        if (j > 0 && hidden(i, j) != hidden(i, j - 1)) {
          add(node);
          add(node + 1);
        }
      }
    }
  }

  /// The kinks within the bounds, sharpest first.
  void findCorners() {
    for (const Wall& wall : lattice_.walls()) {
      for (int p = 0; p < sizeOf(wall.pieces); ++p) {
        const Corner corner{kinkBefore(wall, p), lattice_.toLattice(wall.pieces[p].curve->at(0))};
        if (std::abs(corner.turn) > sharpTurn && lattice_.isWithinBounds(corner.place))
          corners_.push_back(corner);
      }
    }
    std::stable_sort(corners_.begin(), corners_.end(), [](const Corner& a, const Corner& b) {
      return std::abs(a.turn) > std::abs(b.turn);
    });
  }

  void takeCorners() {
    for (const Corner& corner : corners_) {
      // The last whole cell in a narrow wedge of gas is far from its tip.
      const double wedge = corner.turn < 0 ? pi + corner.turn : pi;
      const int reach = static_cast<int>(std::min(2 + 2.5 / wedge, 16.0)) + 1;
      const int i0 = static_cast<int>(std::lround(corner.place.real()));
      const int j0 = static_cast<int>(std::lround(corner.place.imag()));
      Mover* best = nullptr;
      double least = 1e300;
      for (int j = std::max(j0 - reach, 0); j <= std::min(j0 + reach, grid_.rows - 1); ++j) {
        for (int i = std::max(i0 - reach, 0); i <= std::min(i0 + reach, columns() - 1); ++i) {
          Mover* mover = grid_.valid[j * columns() + i] != 0 ? moverAt(j * columns() + i) : nullptr;
          if (mover == nullptr || mover->cornered || !lattice_.maySlide(mover->home, corner.place))
            continue;
          const double slide = magnitude(mover->nearest - corner.place);
          const double cost =
              (corner.turn > 0 ? 10 : 1) * slide + magnitude(mover->home - corner.place);
          if (cost >= least || (corner.turn > 0 && slide > 1.5) ||
              lattice_.isBlocked({mover->home, corner.place}))
            continue;
          least = cost;
          best = mover;
        }
      }
      if (best == nullptr) continue;
      best->target = corner.place;
      best->cornered = true;
    }
  }

  /// Whether a convex cell holds more of a solid than the bulge of a wall along its edge.
  bool coversSolid(const Quad& quad, const std::array<Mover*, 4>& movers) const {
    std::vector<Segment> wallEdges;
    Box box;
    for (int k = 0; k < 4; ++k) {
      const Mover* from = movers[k];
      const Mover* to = movers[(k + 1) % 4];
      const Segment edge{quad[k], quad[(k + 1) % 4]};
      box.add(quad[k]);
      if (from != nullptr && to != nullptr && from->onWall() && to->onWall()) {
        wallEdges.push_back(edge);
      } else if ((from != nullptr || to != nullptr) && lattice_.isBlocked(edge)) {
        return true;
      }
    }
    bool covers = false;
    tree_.overlapping(box, [&](int c) {
      const Point p = tree_[c].from;
      double depth = 1;
      for (int k = 0; k < 4; ++k) {
        const Point edge = quad[(k + 1) % 4] - quad[k];
        if (magnitude(p - quad[k]) < 1e-4) return;
        depth = std::min(depth, cross(edge, p - quad[k]) / magnitude(edge));
      }
      const auto isNear = [&](const Segment& edge) { return edge.distance(p) < deepestBulge; };
      covers = covers || (depth > -1e-4 && lattice_.turnBefore(c) > 1) ||
               (depth > 2e-3 && std::none_of(wallEdges.begin(), wallEdges.end(), isNear));
    });
    return covers;
  }

  void enqueueCellsOf(int node) {
    for (int j = node / columns() - 1; j <= node / columns(); ++j) {
      for (int i = node % columns() - 1; i <= node % columns(); ++i) {
        if (hasCell(i, j) && hidden(i, j) == 0 && queued_.insert(j * columns() + i).second) {
          pending_.push_back(j * columns() + i);
        }
      }
    }
  }

  /// Gives nodes that have landed on one point a little room. False if there are none.
  static bool part(const std::array<Mover*, 4>& movers) {
    bool parted = false;
    for (int k = 0; k < 4; ++k) {
      Mover* a = movers[k];
      Mover* b = movers[(k + 1) % 4];
      if (a == nullptr || b == nullptr || magnitude(a->target - b->target) > 1e-7) continue;
      if (!a->onWall() || !b->onWall() || std::max(a->progress, b->progress) < 1) continue;
      a->progress = b->progress = 1 - parting;
      parted = true;
    }
    return parted;
  }

  /// With three corners on a wall that bulges, the middle one points into the cell. It joins the
  /// nearer of the other two, which leaves all but a triangle.
  static bool mergeMiddle(const Quad& quad, const std::array<Mover*, 4>& movers, int k) {
    Mover* middle = movers[k];
    const Mover* before = movers[(k + 3) % 4];
    const Mover* after = movers[(k + 1) % 4];
    if (middle == nullptr || before == nullptr || after == nullptr) return false;
    if (middle->merged || middle->cornered || !middle->onWall() || !before->onWall() ||
        !after->onWall())
      return false;
    const bool back =
        magnitude(quad[(k + 3) % 4] - quad[k]) < magnitude(quad[(k + 1) % 4] - quad[k]);
    middle->target = (back ? before : after)->target;
    middle->merged = true;
    return true;
  }

  /// Takes back the boldest of the cell's moves.
  static bool retreat(const std::array<Mover*, 4>& movers) {
    Mover* boldest = nullptr;
    double most = 0;
    for (Mover* mover : movers) {
      if (mover == nullptr) continue;
      const double boldness =
          magnitude(mover->place() - mover->home) + (mover->target != mover->nearest ? 100 : 0);
      if (boldness <= most) continue;
      most = boldness;
      boldest = mover;
    }
    if (boldest == nullptr) return false;
    if (boldest->target != boldest->nearest) {
      boldest->target = boldest->nearest;
      boldest->cornered = false;
    } else {
      boldest->progress = boldest->progress > 0.2 ? boldest->progress - 0.2 : 0;
    }
    return true;
  }

  /// The cell at `home` as it is drawn, in units of its own sides. Among uneven lines, that may be
  /// folded though it is convex in the lattice's coordinates.
  Quad trueShape(Quad quad, Point home) const {
    if (!lattice_.isCrowded()) return quad;
    const Point size = lattice_.cellSize(home);
    for (Point& corner : quad) {
      const Point offset = lattice_.fromLattice(corner) - lattice_.fromLattice(home);
      corner = {offset.real() / size.real(), offset.imag() / size.imag()};
    }
    return quad;
  }

  void repair(int first) {
    queued_.erase(first);
    const std::array<int, 4> nodes{first, first + 1, first + 1 + columns(), first + columns()};
    std::array<Mover*, 4> movers{};
    Quad quad;
    for (int k = 0; k < 4; ++k) {
      movers[k] = moverAt(nodes[k]);
      quad[k] = movers[k] != nullptr ? movers[k]->place() : homeOf(nodes[k]);
    }
    const Quad shape = trueShape(quad, homeOf(first));
    int worst = 0;
    for (int k = 1; k < 4; ++k) worst = cornerArea(shape, k) < cornerArea(shape, worst) ? k : worst;
    const bool convex = cornerArea(shape, worst) > 1e-3 * parting;
    const bool changed = convex
                             ? coversSolid(quad, movers) && retreat(movers)
                             : part(movers) || mergeMiddle(quad, movers, worst) || retreat(movers);
    if (!changed) return;
    for (int k = 0; k < 4; ++k) {
      if (movers[k] != nullptr) enqueueCellsOf(nodes[k]);
    }
  }

  /// A search for the cell round a point starts from the nearest node, and fails if that one has no
  /// visible cell. So solid nodes just behind a wall join the nearest node on it.
  void tuckAway(std::vector<std::size_t>& moved) {
    std::map<int, std::pair<double, int>> hosts;
    for (const int node : order_) {
      const Mover& mover = movers_.at(node);
      if (!mover.onWall()) continue;
      const auto [left, right] =
          indicesBetween(mover.place().real() - 1.5, mover.place().real() + 1.5, columns());
      const auto [bottom, top] =
          indicesBetween(mover.place().imag() - 1.5, mover.place().imag() + 1.5, grid_.rows);
      for (int j = bottom; j <= top; ++j) {
        for (int i = left; i <= right; ++i) {
          const std::pair<double, int> host{magnitude(Point(i, j) - mover.place()), node};
          if (grid_.valid[j * columns() + i] != 0 || host.first > 1.5) continue;
          auto& nearest = hosts.emplace(j * columns() + i, host).first->second;
          nearest = std::min(nearest, host);
        }
      }
    }
    for (const auto& [node, host] : hosts) {
      if (tree_.nearest(homeOf(node), 1) < 0) continue;
      grid_.nodes[node] = grid_.nodes[host.second];
      grid_.valid[node] = 1;
      moved.push_back(node);
    }
  }

  const Lattice& lattice_;
  const SegmentTree& tree_;
  Grid& grid_;
  std::unordered_map<int, Mover> movers_;
  std::vector<int> order_;
  std::vector<Corner> corners_;
  std::deque<int> pending_;  ///< cells to check, by their first node
  std::unordered_set<int> queued_;
};

}  // namespace

std::vector<std::size_t> fitToWalls(const Lattice& lattice, Grid& grid) {
  return LatticeFitter(lattice, grid).run();
}

}  // namespace rarefied
