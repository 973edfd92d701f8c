#include "rarefied/mfs/subdomains/partition.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "rarefied/geometry/flatten.h"
#include "rarefied/geometry/spline.h"

namespace rarefied::mfs {
namespace {

/// Part of a curve, shifted.
class Part final : public Curve {
public:
  Part(std::shared_ptr<const Curve> whole, SubdomainSide side, Point origin)
      : whole_(std::move(whole)), side_(std::move(side)), origin_(origin) {}
  Point at(double t) const override { return whole_->at(side_.onEdge(t)) - origin_; }
  Point derivative(double t) const override { return span() * whole_->derivative(side_.onEdge(t)); }
  Point secondDerivative(double t) const override {
    return span() * span() * whole_->secondDerivative(side_.onEdge(t));
  }

private:
  double span() const { return side_.to - side_.from; }

  std::shared_ptr<const Curve> whole_;
  SubdomainSide side_;
  Point origin_;
};

double turnAround(const Curve& curve, Point center, double from, double to) {
  const double middle = (from + to) / 2;
  const bool distant =
      2 * magnitude(curve.derivative(middle)) * (to - from) < magnitude(curve.at(middle) - center);
  if (distant || to - from < 1e-12)
    return turnBetween(curve.at(from) - center, curve.at(to) - center);
  return turnAround(curve, center, from, middle) + turnAround(curve, center, middle, to);
}

class Divider {
public:
  Divider(const GasDomain& domain, const Walls& walls, const std::vector<Neck>& necks)
      : domain_(domain), walls_(walls), necks_(necks), next_(2 * necks.size()) {
    std::vector<int> ends(next_.size());
    std::iota(ends.begin(), ends.end(), 0);
    std::sort(ends.begin(), ends.end(), [&](int a, int b) {
      return std::tie(end(a).edge, end(a).t) < std::tie(end(b).edge, end(b).t);
    });
    std::vector<bool> divided(walls.size(), false);
    for (std::size_t i = 0, first = 0; i < ends.size(); ++i) {
      const int rim = edgeOf(ends[i]).rim;
      divided[rim] = true;
      const bool last = i + 1 == ends.size() || edgeOf(ends[i + 1]).rim != rim;
      next_[ends[i]] = last ? ends[std::exchange(first, i + 1)] : ends[i + 1];
    }
    std::vector<bool> traced(ends.size(), false);
    for (const int start : ends) {
      if (!traced[start]) loops_.push_back(traceFrom(start, traced));
    }
    for (int index = 0; index < sizeOf(domain.edges()); ++index) {
      const RimEdge& edge = domain.edges()[index];
      if (edge.rim == sizeOf(walls) || divided[edge.rim]) continue;
      if (edge.piece == 0) loops_.emplace_back();
      loops_.back().push_back({nullptr, index});
    }
  }

  std::vector<Subdomain> subdomains() {
    std::vector<Subdomain> found;
    std::vector<Extent> extents;
    std::vector<SideLoop> holes;
    for (SideLoop& loop : loops_) {
      setCurves(loop, 0);
      std::rotate(loop.begin(), std::min_element(loop.begin(), loop.end(), comesFirst), loop.end());
      const Extent extent = extentOf(loop);
      if (extent.area > 0) {
        holes.push_back(std::move(loop));
        continue;
      }
      Point sum;
      for (const SubdomainSide& side : loop) sum += side.curve->at(0) + side.curve->at(0.5);
      found.push_back({sum / (2.0 * sizeOf(loop)), {loop}});
      extents.push_back(extent);
    }
    if (!walls_.back().enclosure) found.push_back({0, {}, false});
    std::sort(holes.begin(), holes.end(),
              [](const SideLoop& a, const SideLoop& b) { return comesFirst(a[0], b[0]); });
    for (SideLoop& hole : holes) {
      Subdomain& owner = found[ownerOf(hole, found, extents)];
      owner.loops.insert(owner.loops.end() - (owner.enclosed ? 1 : 0), std::move(hole));
    }
    for (Subdomain& subdomain : found) {
      for (SideLoop& loop : subdomain.loops) setCurves(loop, subdomain.origin);
    }
    return found;
  }

private:
  struct Extent {
    double area = 0;  ///< negative for an outer loop
    Box box;
  };

  const Neck::End& end(int index) const { return necks_[index / 2].ends[index % 2]; }
  const RimEdge& edgeOf(int index) const { return domain_.edges()[end(index).edge]; }

  static bool comesFirst(const SubdomainSide& a, const SubdomainSide& b) {
    return obliquely(a.curve->at(0.3)) < obliquely(b.curve->at(0.3));
  }

  /// Follows the wall from the end of a neck to the next one, crosses that, and so on.
  SideLoop traceFrom(int start, std::vector<bool>& traced) const {
    SideLoop loop;
    for (int from = start; !traced[from]; from = next_[from] ^ 1) {
      traced[from] = true;
      const Neck::End& to = end(next_[from]);
      SubdomainSide side{nullptr, end(from).edge, end(from).t, 1, -1, false, end(from).room};
      const bool seamless = edgeOf(from).seamless();
      while (!seamless && (side.edge != to.edge || side.from >= to.t)) {
        loop.push_back(side);
        const RimEdge& edge = domain_.edges()[side.edge];
        const bool last = edge.piece + 1 == sizeOf(walls_[edge.rim].pieces);
        side = {nullptr, last ? side.edge - edge.piece : side.edge + 1};
      }
      side.to = side.from >= to.t ? to.t + 1 : to.t;
      loop.push_back(side);
      loop.push_back({nullptr, to.edge, 0, 1, next_[from] / 2, next_[from] % 2 == 1, to.room});
    }
    return loop;
  }

  std::shared_ptr<const Curve> curveOf(const SubdomainSide& side, Point origin) const {
    if (side.neck >= 0) {
      const int start = 2 * side.neck + (side.backward ? 1 : 0);
      return std::make_shared<Line>(end(start).at - origin, end(start ^ 1).at - origin);
    }
    const RimEdge& edge = domain_.edges()[side.edge];
    const Point from = edge.curve->at(side.from) - origin;
    if (edge.straight()) {
      return std::make_shared<Line>(from, edge.curve->at(side.to) - origin);
    }
    if (const auto* arc = dynamic_cast<const Arc*>(edge.curve)) {
      return std::make_shared<Arc>(arc->center() - origin, from,
                                   arc->sweep() * (side.to - side.from));
    }
    if (const auto* spline = dynamic_cast<const Spline*>(edge.curve))
      return std::make_shared<Spline>(spline->portion(side.from, side.to).rescaled(origin, 1));
    return std::make_shared<Part>(walls_[edge.rim].pieces[edge.piece].curve,
                                  SubdomainSide{nullptr, side.edge, side.from, side.to}, origin);
  }

  void setCurves(SideLoop& loop, Point origin) const {
    for (SubdomainSide& side : loop) side.curve = curveOf(side, origin);
  }

  static Extent extentOf(const SideLoop& loop) {
    Extent extent;
    const Point origin = loop[0].curve->at(0);
    for (const SubdomainSide& side : loop) {
      const std::vector<double> ends = straightSpans(*side.curve);
      for (std::size_t i = 1; i < ends.size(); ++i) {
        const Point from = side.curve->at(ends[i - 1]) - origin;
        const Point middle = side.curve->at((ends[i - 1] + ends[i]) / 2) - origin;
        const Point to = side.curve->at(ends[i]) - origin;
        // Under a parabola, which is close enough for the sign in a narrow bend.
        extent.area += cross(from, to) / 2 + cross(middle - from, to - from) * 2 / 3;
        extent.box.add(origin + from);
      }
    }
    extent.box = extent.box.grown(extent.box.width() / 10 + extent.box.height() / 10);
    return extent;
  }

  /// The subdomain with the smallest outer loop round a hole; failing that, the last.
  static std::size_t ownerOf(const SideLoop& hole, const std::vector<Subdomain>& subdomains,
                             const std::vector<Extent>& extents) {
    const auto isWall = [](const SubdomainSide& side) { return side.neck < 0; };
    const Point z = std::find_if(hole.begin(), hole.end(), isWall)->curve->at(0.5);
    std::size_t owner = subdomains.size() - 1;
    double smallest = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < extents.size(); ++i) {
      if (-extents[i].area >= smallest || !extents[i].box.overlaps({z, z})) continue;
      double turn = 0;
      for (const SubdomainSide& side : subdomains[i].loops.back())
        turn += mfs::turnAround(*side.curve, z);
      if (turn < -pi) std::tie(owner, smallest) = std::pair{i, -extents[i].area};
    }
    return owner;
  }

  const GasDomain& domain_;
  const Walls& walls_;
  const std::vector<Neck>& necks_;
  std::vector<int> next_;  ///< for each end of a neck, the next one along its wall
  std::vector<SideLoop> loops_;
};

/// A dead end with so few sides costs less than the neck that would close it, unless that neck is
/// smoother than `deepPocket`, and so lies in a long gap.
constexpr std::size_t pocketSides = 6;
constexpr double deepPocket = 2;

bool isPocket(const Subdomain& subdomain) {
  return subdomain.enclosed && subdomain.loops.size() == 1 &&
         subdomain.loops[0].size() <= pocketSides && subdomain.interfaces().size() == 1;
}

Partition partitionAt(const GasDomain& domain, const Walls& walls, std::vector<Neck> necks) {
  Partition partition{std::move(necks), {}, {}};
  partition.subdomains = Divider(domain, walls, partition.necks).subdomains();
  partition.neighbours.resize(partition.necks.size());
  for (int index = 0; index < sizeOf(partition.subdomains); ++index) {
    for (const SubdomainSide* side : partition.subdomains[index].interfaces()) {
      partition.neighbours[side->neck][side->backward ? 1 : 0] = index;
    }
  }
  return partition;
}

}  // namespace

Walls Subdomain::walls() const {
  Walls list;
  for (const SideLoop& loop : loops) {
    list.emplace_back();
    for (const SubdomainSide& side : loop) list.back().pieces.push_back({side.curve});
  }
  list.back().enclosure = enclosed;
  return list;
}

std::vector<const SubdomainSide*> Subdomain::interfaces() const {
  std::vector<const SubdomainSide*> list;
  for (const SideLoop& loop : loops) {
    for (const SubdomainSide& side : loop) {
      if (side.neck >= 0) list.push_back(&side);
    }
  }
  return list;
}

Partition divide(const GasDomain& domain, const Walls& walls, std::vector<Neck> necks,
                 const std::function<void()>& pause) {
  for (;;) {
    pause();
    Partition partition = partitionAt(domain, walls, std::move(necks));
    necks.clear();
    std::vector<bool> pockets;
    for (const Subdomain& subdomain : partition.subdomains) pockets.push_back(isPocket(subdomain));
    for (std::size_t i = 0; i < partition.necks.size(); ++i) {
      const auto [right, left] = partition.neighbours[i];
      const bool idle =
          (pockets[right] || pockets[left]) && partition.necks[i].smoothness() < deepPocket;
      if (right != left && !idle) necks.push_back(partition.necks[i]);
    }
    if (necks.size() == partition.necks.size()) return partition;
  }
}

double turnAround(const Curve& curve, Point center) {
  if (dynamic_cast<const Line*>(&curve) != nullptr)
    return turnBetween(curve.at(0) - center, curve.at(1) - center);
  return turnAround(curve, center, 0, 1);
}

}  // namespace rarefied::mfs
