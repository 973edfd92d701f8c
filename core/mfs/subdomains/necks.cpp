#include "rarefied/mfs/subdomains/necks.h"

#include <algorithm>
#include <optional>
#include <tuple>

#include "rarefied/geometry/search/gap_search.h"

namespace rarefied::mfs {
namespace {

/// The cosine of the largest angle between a neck and a wall's normal: at the neck, and at a place
/// from which one is looked for.
constexpr double leastSquareness = 0.93, leastFacing = 0.7;
/// Places are tried at steps of this share of the room, and down to this share of an edge from its
/// ends.
constexpr double searchStep = 0.6, leastFromEnd = 0.06;
/// How often the ends are projected on each other's curves, to find the narrowest place.
constexpr int projections = 16;
/// Necks keep this share of the shorter one's length apart. Along one gap they keep `gapSpacing`
/// lengths, and between one pair of edges also `edgeSpacing` times their room.
constexpr double leastSpacing = 0.25, gapSpacing = 2, edgeSpacing = 1.5;

bool isStraight(const RimEdge& edge) { return dynamic_cast<const Line*>(edge.curve) != nullptr; }

class NeckFinder {
public:
  NeckFinder(const GasDomain& domain, const Walls& walls, double leastSmoothness)
      : domain_(domain),
        leastSmoothness_(leastSmoothness),
        gaps_(detail::NearestWall(walls)),
        tipIndex_(gatherTips()) {
    for (int edge = 0; edge < sizeOf(domain.edges()); ++edge) {
      if (domain.edges()[edge].piece == 0) firstEdges_.push_back(edge);
    }
  }

  /// Appends the candidates that start between two parameters of an edge.
  void search(int index, double from, double to, std::vector<Neck>& found) const {
    const RimEdge& edge = domain_.edges()[index];
    const Neck::End start = endAt(index, (from + to) / 2);
    if (auto neck = neckFrom(start)) {
      mindTips(*neck);
      if (neck->smoothness() >= leastSmoothness_) found.push_back(*neck);
    }
    const double room =
        std::min(std::max(start.room, leastFromEnd * edge.length), bendRoom(edge, start.t));
    const double least = std::min(room, 2 * domain_.profileOf(edge).least(from, to));
    if ((to - from) * edge.length <= 2 * searchStep * least || to - from < 1e-6) return;
    search(index, from, start.t, found);
    search(index, start.t, to, found);
  }

  bool isClear(const Segment& line) const { return gaps_.isClear(line); }

  bool crowd(const Neck& a, const Neck& b) const {
    const Segment first = a.line();
    const Segment second = b.line();
    if (contact(first, second, leastSpacing * std::min(first.length(), second.length())))
      return true;
    const auto join = [&](const auto& name) {
      return std::minmax({name(a.ends[0]), name(a.ends[1])}) ==
             std::minmax({name(b.ends[0]), name(b.ends[1])});
    };
    const Point offset = (second.at(0.5) - first.at(0.5)) / (first.to - first.from);
    if (join([](const Neck::End& end) { return end.edge; }) &&
        std::abs(offset) < edgeSpacing * std::min(a.smoothness(), b.smoothness())) {
      return true;
    }
    return join([&](const Neck::End& end) { return domain_.edges()[end.edge].rim; }) &&
           std::abs(offset.real()) < 0.5 && std::abs(offset.imag()) < gapSpacing;
  }

private:
  std::vector<Point> gatherTips() {
    for (const RimEdge& edge : domain_.edges()) {
      if (edge.start.sharp()) tips_.push_back(edge.start.at);
    }
    return tips_;
  }

  /// A corner that points at the middle of a neck is worse than one as far from its end.
  void mindTips(Neck& neck) const {
    const Segment line = neck.line();
    for (const std::size_t tip : tipIndex_.within(line.at(0.5), line.length())) {
      const double u = line.nearest(tips_[tip]);
      const double room = line.distance(tips_[tip]) * (1 - 2 * u * (1 - u));
      for (Neck::End& end : neck.ends) end.room = std::min(end.room, room);
    }
  }

  double bendRoom(const RimEdge& edge, double t) const {
    return 2 * domain_.profileOf(edge).scaleAt(t);
  }

  Neck::End endAt(int index, double t) const {
    const RimEdge& edge = domain_.edges()[index];
    Neck::End end{index, t, edge.curve->at(t), bendRoom(edge, t)};
    if (const Joint* joint = edge.nearerSingularity(end.at)) {
      end.room = std::min(end.room, magnitude(end.at - joint->at));
    }
    return end;
  }

  double projected(const Neck::End& end, Point z) const {
    const RimEdge& edge = domain_.edges()[end.edge];
    double t = detail::project(*edge.curve, z, end.t);
    if (edge.seamless() && (t == 0 || t == 1)) t = detail::project(*edge.curve, z, 1 - t);
    return t;
  }

  bool isSound(const Neck& neck) const {
    for (const int side : {0, 1}) {
      const Neck::End& end = neck.ends[side];
      const RimEdge& edge = domain_.edges()[end.edge];
      const Point across = neck.ends[1 - side].at - end.at;
      if (edge.open && !edge.mirror) return false;
      if (!(dot(edge.curve->normal(end.t), across) > leastSquareness * magnitude(across)))
        return false;
    }
    return neck.smoothness() >= leastSmoothness_;
  }

  std::optional<Neck> neckFrom(const Neck::End& start) const {
    const RimEdge& edge = domain_.edges()[start.edge];
    const auto chord = gaps_.facingChord({start.at, edge.curve->normal(start.t), leastFacing,
                                          start.room / (leastSmoothness_ * leastFacing)});
    if (!chord) return std::nullopt;
    const WallPoint place = gaps_.walls().footOn(*chord, start.at).place;
    const int other = firstEdges_[place.wall] + place.piece;
    const Neck first{{start, endAt(other, place.t)}};
    Neck neck = first;
    const auto follow = [&](int side) {
      neck.ends[side] =
          endAt(neck.ends[side].edge, projected(neck.ends[side], neck.ends[1 - side].at));
    };
    if (isStraight(edge) && isStraight(domain_.edges()[other])) {
      // The middle of the stretch along which the two face each other.
      const RimEdge& facing = domain_.edges()[other];
      neck.ends[0] = endAt(
          start.edge, (projected(start, facing.start.at) + projected(start, facing.end.at)) / 2);
      follow(1);
      if (isSound(neck) && isClear(neck.line())) return neck;
    } else {
      for (int round = 0; round < projections; ++round) {
        follow(0);
        follow(1);
      }
      if (isSound(neck)) return neck;
      // Where the narrowest place is a corner, a slanting neck beside it serves.
    }
    return isSound(first) ? std::optional(first) : std::nullopt;
  }

  const GasDomain& domain_;
  double leastSmoothness_;
  detail::GapSearch gaps_;
  std::vector<Point> tips_;
  PointIndex tipIndex_;
  std::vector<int> firstEdges_;  ///< by rim
};

/// The smoothest come first. Rounding must not decide between equals, so their places do.
auto rankOf(const Neck& neck) {
  constexpr double steps = 1000;
  return std::pair{-std::lround(steps * std::log(neck.smoothness())),
                   obliquely(neck.line().at(0.5))};
}

}  // namespace

std::vector<Neck> findNecks(const GasDomain& domain, const Walls& walls, double leastSmoothness,
                            const std::function<void()>& pause) {
  const NeckFinder finder(domain, walls, leastSmoothness);
  std::vector<Neck> candidates;
  for (int edge = 0; edge < sizeOf(domain.edges()); ++edge) {
    pause();
    if (domain.edges()[edge].rim < sizeOf(walls)) finder.search(edge, 0, 1, candidates);
  }
  std::vector<std::pair<decltype(rankOf({})), int>> order;
  std::vector<Segment> lines;
  for (const Neck& neck : candidates) {
    order.emplace_back(rankOf(neck), order.size());
    lines.push_back(neck.line());
  }
  std::sort(order.begin(), order.end());
  const SegmentTree tree(lines);
  std::vector<bool> crowded(candidates.size(), false);
  std::vector<Neck> necks;
  for (const auto& entry : order) {
    const Neck& neck = candidates[entry.second];
    if (crowded[entry.second] || !finder.isClear(neck.line())) continue;
    pause();
    necks.push_back(neck);
    const double reach =
        neck.line().length() * std::max(gapSpacing, edgeSpacing * neck.smoothness());
    tree.overlapping(neck.line().box().grown(reach), [&](int other) {
      crowded[other] = crowded[other] || finder.crowd(neck, candidates[other]);
    });
  }
  return necks;
}

}  // namespace rarefied::mfs
