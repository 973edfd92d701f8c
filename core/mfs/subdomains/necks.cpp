#include "rarefied/mfs/subdomains/necks.h"

#include <algorithm>
#include <tuple>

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

/// The smoothest come first. Rounding must not decide between equals, so their places do.
auto rankOf(const Neck& neck) {
  constexpr double steps = 1000;
  return std::pair{-std::lround(steps * std::log(neck.smoothness())),
                   obliquely(neck.line().at(0.5))};
}

}  // namespace

bool collide(const Neck& a, const Neck& b) {
  const Segment first = a.line();
  const Segment second = b.line();
  return bool(contact(first, second, leastSpacing * std::min(first.length(), second.length())));
}

NeckFinder::NeckFinder(const GasDomain& domain, const Walls& walls, std::function<void()> pause)
    : domain_(domain),
      walls_(sizeOf(walls)),
      pause_(std::move(pause)),
      gaps_(detail::NearestWall(walls)),
      tipIndex_(gatherTips()) {
  for (int edge = 0; edge < sizeOf(domain.edges()); ++edge) {
    if (domain.edges()[edge].piece == 0) firstEdges_.push_back(edge);
  }
}

std::vector<Neck> NeckFinder::find(double leastSmoothness) const {
  std::vector<int> edges;
  for (int edge = 0; edge < sizeOf(domain_.edges()); ++edge) {
    if (domain_.edges()[edge].rim < walls_) edges.push_back(edge);
  }
  std::vector<Neck> necks;
  findMore(
      edges, leastSmoothness, [](const Neck& /*neck*/) { return true; }, necks);
  return necks;
}

void NeckFinder::findMore(const std::vector<int>& edges, double leastSmoothness,
                          const std::function<bool(const Neck&)>& isWanted,
                          std::vector<Neck>& necks) const {
  std::vector<Neck> candidates;
  for (const int edge : edges) {
    pause_();
    search(edge, 0, 1, leastSmoothness, candidates);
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
  const auto keepClearOf = [&](const Neck& neck) {
    pause_();
    const double reach =
        neck.line().length() * std::max(gapSpacing, edgeSpacing * neck.smoothness());
    tree.overlapping(neck.line().box().grown(reach), [&](int other) {
      crowded[other] = crowded[other] || crowd(neck, candidates[other]);
    });
  };
  for (const Neck& neck : necks) keepClearOf(neck);
  for (const auto& entry : order) {
    const Neck& neck = candidates[entry.second];
    if (crowded[entry.second] || !isWanted(neck) || !gaps_.isClear(neck.line())) continue;
    necks.push_back(neck);
    keepClearOf(neck);
  }
}

std::optional<Neck> NeckFinder::across(int edge, double t, double leastSmoothness) const {
  std::optional<Neck> neck = lineFrom(endAt(edge, t), leastSmoothness);
  if (!neck) return neck;
  mindTips(*neck);
  return isSound(*neck, leastSmoothness) && gaps_.isClear(neck->line()) ? neck : std::nullopt;
}

std::vector<Point> NeckFinder::gatherTips() {
  for (const RimEdge& edge : domain_.edges()) {
    if (edge.start.sharp()) tips_.push_back(edge.start.at);
  }
  return tips_;
}

void NeckFinder::search(int index, double from, double to, double leastSmoothness,
                        std::vector<Neck>& found) const {
  const RimEdge& edge = domain_.edges()[index];
  const Neck::End start = endAt(index, (from + to) / 2);
  if (auto neck = bestNear(start, leastSmoothness)) {
    mindTips(*neck);
    if (neck->smoothness() >= leastSmoothness) found.push_back(*neck);
  }
  const double room =
      std::min(std::max(start.room, leastFromEnd * edge.length), bendRoom(edge, start.t));
  const double least = std::min(room, 2 * domain_.profileOf(edge).least(from, to));
  if ((to - from) * edge.length <= 2 * searchStep * least || to - from < 1e-6) return;
  search(index, from, start.t, leastSmoothness, found);
  search(index, start.t, to, leastSmoothness, found);
}

bool NeckFinder::crowd(const Neck& a, const Neck& b) const {
  if (collide(a, b)) return true;
  const auto join = [&](const auto& name) {
    return std::minmax({name(a.ends[0]), name(a.ends[1])}) ==
           std::minmax({name(b.ends[0]), name(b.ends[1])});
  };
  const Segment first = a.line();
  const Point offset = (b.line().at(0.5) - first.at(0.5)) / (first.to - first.from);
  if (join([](const Neck::End& end) { return end.edge; }) &&
      std::abs(offset) < edgeSpacing * std::min(a.smoothness(), b.smoothness())) {
    return true;
  }
  return join([&](const Neck::End& end) { return domain_.edges()[end.edge].rim; }) &&
         std::abs(offset.real()) < 0.5 && std::abs(offset.imag()) < gapSpacing;
}

// A corner that points at the middle of a neck is worse than one as far from its end.
void NeckFinder::mindTips(Neck& neck) const {
  const Segment line = neck.line();
  for (const std::size_t tip : tipIndex_.within(line.at(0.5), line.length())) {
    const double u = line.nearest(tips_[tip]);
    const double room = line.distance(tips_[tip]) * (1 - 2 * u * (1 - u));
    for (Neck::End& end : neck.ends) end.room = std::min(end.room, room);
  }
}

double NeckFinder::bendRoom(const RimEdge& edge, double t) const {
  return 2 * domain_.profileOf(edge).scaleAt(t);
}

Neck::End NeckFinder::endAt(int index, double t) const {
  const RimEdge& edge = domain_.edges()[index];
  Neck::End end{index, t, edge.curve->at(t), bendRoom(edge, t)};
  if (const Joint* joint = edge.nearerSingularity(end.at)) {
    end.room = std::min(end.room, magnitude(end.at - joint->at));
  }
  return end;
}

double NeckFinder::projected(const Neck::End& end, Point z) const {
  const RimEdge& edge = domain_.edges()[end.edge];
  double t = detail::project(*edge.curve, z, end.t);
  if (edge.seamless() && (t == 0 || t == 1)) t = detail::project(*edge.curve, z, 1 - t);
  return t;
}

bool NeckFinder::isSound(const Neck& neck, double leastSmoothness) const {
  for (const int side : {0, 1}) {
    const Neck::End& end = neck.ends[side];
    const RimEdge& edge = domain_.edges()[end.edge];
    const Point way = neck.ends[1 - side].at - end.at;
    if (edge.open && !edge.mirror) return false;
    if (!(dot(edge.curve->normal(end.t), way) > leastSquareness * magnitude(way))) return false;
  }
  return neck.smoothness() >= leastSmoothness;
}

std::optional<Neck> NeckFinder::lineFrom(const Neck::End& start, double leastSmoothness) const {
  const RimEdge& edge = domain_.edges()[start.edge];
  const auto chord = gaps_.facingChord({start.at, edge.curve->normal(start.t), leastFacing,
                                        start.room / (leastSmoothness * leastFacing)});
  if (!chord) return std::nullopt;
  const WallPoint place = gaps_.walls().footOn(*chord, start.at).place;
  return Neck{{start, endAt(firstEdges_[place.wall] + place.piece, place.t)}};
}

std::optional<Neck> NeckFinder::bestNear(const Neck::End& start, double leastSmoothness) const {
  const std::optional<Neck> first = lineFrom(start, leastSmoothness);
  if (!first) return first;
  Neck neck = *first;
  const auto follow = [&](int side) {
    neck.ends[side] =
        endAt(neck.ends[side].edge, projected(neck.ends[side], neck.ends[1 - side].at));
  };
  const RimEdge& facing = domain_.edges()[neck.ends[1].edge];
  if (domain_.edges()[start.edge].straight() && facing.straight()) {
    // The middle of the stretch along which the two face each other.
    neck.ends[0] = endAt(start.edge,
                         (projected(start, facing.start.at) + projected(start, facing.end.at)) / 2);
    follow(1);
    if (isSound(neck, leastSmoothness) && gaps_.isClear(neck.line())) return neck;
  } else {
    for (int round = 0; round < projections; ++round) {
      follow(0);
      follow(1);
    }
    if (isSound(neck, leastSmoothness)) return neck;
    // Where the narrowest place is a corner, a slanting neck beside it serves.
  }
  return isSound(*first, leastSmoothness) ? first : std::nullopt;
}

}  // namespace rarefied::mfs
