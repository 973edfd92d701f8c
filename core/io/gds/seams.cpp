#include "rarefied/io/gds/seams.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>

#include "rarefied/geometry/regions/contour.h"

namespace rarefied::io {
namespace {

// Lengths are in database units.

/// Smoothing moves a side by less than this.
constexpr double smoothingReach = 2.5;
/// A vertex and the side that it was drawn on may each be rounded by half a diagonal.
constexpr double widestCrack = 1.42;
/// Two sides along an axis can be drawn one unit apart, so that gap may be meant.
constexpr double widestUprightCrack = 0.99;
/// On a grid so coarse that a gap is over this share of a shape's mean width, it is no crack.
constexpr double crackShare = 0.01;
/// Placing a cell in double precision leaves errors below this.
constexpr double noCrack = 1e-6;
/// Sides face each other if the cosine of the angle between them is below this.
constexpr double facingCosine = -0.5;
/// A vertex stands for a vertex of the other loop only within this share of the sides beside them.
constexpr double twinSideShare = 0.25;
/// The search gives up after so many comparisons, and so many more for each point, as it must on a
/// heap of countless shapes. They are then left as they are drawn.
constexpr std::int64_t freeComparisons = 20'000'000, comparisonsPerPoint = 100;

bool isUpright(const Segment& side) {
  const Point along = side.to - side.from;
  return std::min(std::abs(along.real()), std::abs(along.imag())) < noCrack;
}

/// Whether the grid holds the loop exactly, so that it can have no crack with another such loop.
bool isExact(const PlacedLoop& loop) {
  for (std::size_t i = 1; i < loop.points.size(); ++i) {
    const Point p = loop.points[i];
    if (!isUpright({loop.points[i - 1], p}) ||
        magnitude(p - Point(std::round(p.real()), std::round(p.imag()))) > noCrack)
      return false;
  }
  return !loop.smoothed;
}

}  // namespace

struct Seams::Search {
  Seams& seams;
  const std::vector<PlacedLoop>& loops = seams.loops_;
  std::vector<Box> boxes{};
  std::vector<std::optional<SegmentTree>> trees{loops.size()};
  std::vector<double> widths = std::vector<double>(loops.size(), -1);
  std::int64_t budget = freeComparisons;
  /// The nearest contact of each vertex with the other loop of the pair in hand.
  std::map<std::array<int, 2>, Contact> nearest{};
  std::vector<Contact> found{};

  int sides(int loop) const { return sizeOf(loops[loop].points) - 1; }
  Segment side(int loop, int i) const { return {loops[loop].points[i], loops[loop].points[i + 1]}; }
  double reach(int loop) const { return smoothingReach * std::max(loops[loop].gridStep, 1.0); }
  double width(int loop) {
    const std::vector<Point>& points = loops[loop].points;
    if (widths[loop] < 0) widths[loop] = 2 * std::abs(signedArea(points)) / perimeter(points);
    return widths[loop];
  }

  /// Returns false if it gave up.
  bool run() {
    std::vector<bool> exact;
    for (const PlacedLoop& loop : loops) exact.push_back(isExact(loop));
    if (std::find(exact.begin(), exact.end(), false) == exact.end()) return true;
    for (int a = 0; a < sizeOf(loops); ++a) {
      boxes.push_back(boxOf(loops[a].points).grown(reach(a)));
      budget += comparisonsPerPoint * sides(a);
    }
    const SegmentTree tree = regions::boxTree(boxes);
    for (int a = 0; a < sizeOf(loops) && budget > 0; ++a) {
      if (exact[a]) continue;
      tree.overlapping(boxes[a], [&](int b) {
        if (--budget > 0 && (exact[b] || b > a)) compare(a, b);
      });
    }
    // A side that bends to close a crack must keep the exact contacts that it has too.
    std::vector<bool> bent(loops.size());
    for (const Contact& contact : found) {
      if (contact.gap > noCrack) bent[contact.host] = bent[contact.guest] = true;
    }
    for (int a = 0; a < sizeOf(loops) && budget > 0; ++a) {
      if (!exact[a] || !bent[a]) continue;
      tree.overlapping(boxes[a], [&](int b) {
        if (--budget > 0 && exact[b] && (!bent[b] || b > a)) compare(a, b);
      });
    }
    return budget > 0;
  }

  void compare(int few, int many) {
    if (sides(few) > sides(many)) std::swap(few, many);
    if (!trees[many]) trees[many].emplace(sidesOf({{loops[many].points, {}}}));
    const double both = std::max(reach(few), reach(many));
    bool near = false;
    trees[many]->overlapping(boxes[few].grown(both), [&](int) {
      near = true;
      --budget;
    });
    for (int i = 0; i < sides(few) && near && --budget > 0; ++i) {
      trees[many]->overlapping(side(few, i).box().grown(both), [&](int j) {
        --budget;
        if (!faces(few, i, many, j, both)) return;
        note(few, i, many, j);
        note(many, j, few, i);
      });
    }
    for (const auto& entry : nearest) found.push_back(entry.second);
    nearest.clear();
  }

  /// Whether two sides run against each other, with their areas on opposite hands.
  bool faces(int a, int i, int b, int j, double within) const {
    const Segment one = side(a, i);
    const Segment other = side(b, j);
    const double way = loops[a].areaOnLeft == loops[b].areaOnLeft ? 1 : -1;
    if (!(way * dot(one.to - one.from, other.to - other.from) <
          facingCosine * one.length() * other.length()))
      return false;
    const auto [low, high] = std::minmax({one.nearest(other.from), one.nearest(other.to)});
    return (high - low) * one.length() > noCrack && other.distance(one.at(low)) <= within &&
           other.distance(one.at(high)) <= within;
  }

  void note(int host, int i, int guest, int j) {
    std::vector<bool>& pinned = seams.pinned_[host];
    pinned.resize(sides(host));
    pinned[i] = pinned[(i + 1) % sides(host)] = true;
    const Segment line = side(host, i);
    const double widest =
        std::min(isUpright(line) && isUpright(side(guest, j)) ? widestUprightCrack : widestCrack,
                 crackShare * std::min(width(host), width(guest)));
    for (const int vertex : {j, (j + 1) % sides(guest)}) {
      const Point p = loops[guest].points[vertex];
      const Contact contact{host, i, line.nearest(p), guest, vertex, line.distance(p)};
      if (contact.gap > widest) continue;
      Contact& best = nearest.try_emplace({guest, vertex}, contact).first->second;
      if (contact.gap < best.gap) best = contact;
    }
  }

  /// The vertex of the host that the contact's vertex stands for, if there is one.
  std::optional<int> twinOf(const Contact& contact) const {
    const int twin = (contact.side + (contact.along < 0.5 ? 0 : 1)) % sides(contact.host);
    const double shortest = std::min(
        {side(contact.host, contact.side).length(), side(contact.guest, contact.vertex).length(),
         side(contact.guest, wrapped(contact.vertex - 1, sides(contact.guest))).length()});
    const double apart =
        magnitude(loops[contact.host].points[twin] - loops[contact.guest].points[contact.vertex]);
    const bool pastEnd = contact.along == 0 || contact.along == 1;
    if (pastEnd || apart <= std::min(widestCrack, twinSideShare * shortest)) return twin;
    return std::nullopt;
  }
};

Seams::Seams(const std::vector<PlacedLoop>& loops)
    : loops_(loops), pinned_(loops.size()), contacts_(loops.size()), moved_(loops.size()) {
  Search search{*this};
  if (!search.run()) {
    for (int a = 0; a < sizeOf(loops); ++a) pinned_[a].assign(search.sides(a), true);
    return;
  }
  // Of two vertices that stand for each other, the later moves onto the earlier.
  std::vector<std::array<int, 4>> twins;
  for (const Contact& c : search.found) {
    if (const std::optional<int> twin = search.twinOf(c)) {
      twins.push_back(c.host < c.guest ? std::array{c.host, *twin, c.guest, c.vertex}
                                       : std::array{c.guest, c.vertex, c.host, *twin});
    } else {
      contacts_[c.host].push_back(c);
    }
  }
  std::sort(twins.begin(), twins.end());
  for (const auto& [first, kept, second, vertex] : twins) {
    const Point target = positionOf(first, kept);
    if (magnitude(target - positionOf(second, vertex)) <= noCrack) continue;
    if (moved_[second].empty()) moved_[second] = loops[second].points;
    moved_[second][vertex] = target;
  }
  for (std::vector<Contact>& contacts : contacts_) {
    std::sort(contacts.begin(), contacts.end(), [](const Contact& a, const Contact& b) {
      return std::tie(a.side, a.along) < std::tie(b.side, b.along);
    });
  }
}

Point Seams::positionOf(int loop, int vertex) const {
  return (moved_[loop].empty() ? loops_[loop].points : moved_[loop])[vertex];
}

void Seams::close(int loop, const std::vector<int>& sources, Polyline& line) const {
  const std::vector<Contact>& contacts = contacts_[loop];
  if (contacts.empty() && moved_[loop].empty()) return;
  const auto pointAt = [&](std::size_t k) {
    return pinned_[loop][sources[k]] ? positionOf(loop, sources[k]) : line.points[k];
  };
  const auto position = [&](const Contact& c) { return positionOf(c.guest, c.vertex); };
  Polyline closed{{}, {}, line.layer, line.filled};
  for (std::size_t k = 0; k + 1 < line.points.size(); ++k) {
    const Segment side{pointAt(k), pointAt(k + 1)};
    closed.points.push_back(side.from);
    closed.kinds.push_back(line.kinds[k]);
    const auto [first, last] =
        std::equal_range(contacts.begin(), contacts.end(), Contact{loop, sources[k], 0, 0, 0, 0},
                         [](const Contact& a, const Contact& b) { return a.side < b.side; });
    const auto isOff = [&](const Contact& c) { return side.distance(position(c)) > noCrack; };
    if (std::none_of(first, last, isOff)) continue;
    const bool straight =
        line.kinds[k] == PointKind::Corner && line.kinds[k + 1] == PointKind::Corner;
    for (auto contact = first; contact != last; ++contact) {
      const Point p = position(*contact);
      if (std::min(magnitude(p - closed.points.back()), magnitude(p - side.to)) <= noCrack)
        continue;
      closed.points.push_back(p);
      closed.kinds.push_back(straight ? PointKind::Corner : PointKind::Unknown);
    }
  }
  closed.points.push_back(closed.points[0]);
  closed.kinds.push_back(closed.kinds[0]);
  line = std::move(closed);
}

}  // namespace rarefied::io
