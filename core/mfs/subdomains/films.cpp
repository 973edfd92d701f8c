#include "rarefied/mfs/subdomains/films.h"

#include <algorithm>
#include <map>

namespace rarefied::mfs {
namespace {

/// The smoothness of a neck at a mouth, which in a straight gap lies so many widths from the
/// corners. Little of their disturbance is left there. In a short film it is only this share of the
/// smoothness at the film's middle.
constexpr double mouthSmoothness = 3, mouthShare = 0.7;
/// A step along a film covers this share of the room that the last neck has to spare. The walk ends
/// when a step would be shorter than `shortestWalk` widths, or after `mostWalkSteps`.
constexpr double walkShare = 0.5, shortestWalk = 0.02;
constexpr int mostWalkSteps = 200;
/// The width of a film changes by at most about this factor from one neck to the next.
constexpr double mostWidening = 4;

/// Where the necks end on each edge.
class NeckEnds {
public:
  void add(const Neck& neck) {
    for (const Neck::End& end : neck.ends) byEdge_[end.edge].emplace(end.t, neck);
  }

  /// Whether a neck ends on the way from one parameter to another, which may lie across a seam.
  bool lieOnWay(int edge, double from, double to) const {
    const auto& ends = byEdge_.at(edge);
    for (const double turn : {-1.0, 0.0, 1.0}) {
      const auto next = ends.upper_bound(std::min(from, to) + turn);
      if (next != ends.end() && next->first < std::max(from, to) + turn) return true;
    }
    return false;
  }

  /// Whether a new neck would collide with one that ends beside it.
  bool block(const Neck& neck) const {
    return std::any_of(neck.ends.begin(), neck.ends.end(), [&](const Neck::End& end) {
      const auto ends = byEdge_.find(end.edge);
      if (ends == byEdge_.end()) return false;
      const auto next = ends->second.lower_bound(end.t);
      return (next != ends->second.end() && collide(neck, next->second)) ||
             (next != ends->second.begin() && collide(neck, std::prev(next)->second));
    });
  }

private:
  std::map<int, std::multimap<double, Neck>> byEdge_;
};

/// The necks from one in a film to a mouth of that film, which is the last of them. There are none
/// if another neck closes the film first. `direction` is 1 or -1, along the neck's first edge.
std::vector<Neck> walkToMouth(const NeckFinder& finder, const Neck& start, double direction,
                              const NeckEnds& others) {
  const int index = start.ends[0].edge;
  const RimEdge& edge = finder.domain().edges()[index];
  const double smoothness = std::min(mouthSmoothness, mouthShare * start.smoothness());
  std::vector<Neck> found;
  Neck last = start;
  double share = walkShare;
  bool moved = false;  // since the last neck that was kept
  for (int step = 0; step < mostWalkSteps; ++step) {
    const double width = last.line().length();
    const double stride = share * (last.smoothness() - smoothness) * width;
    if (stride < shortestWalk * width) break;
    const double from = last.ends[0].t;
    const double to = from + direction * stride / magnitude(edge.curve->derivative(from));
    if (others.lieOnWay(index, from, to)) return {};
    const double t = edge.seamless() ? to - std::floor(to) : to;
    const auto next = t > 0 && t < 1 ? finder.across(index, t, smoothness) : std::nullopt;
    if (!next || next->ends[1].edge != start.ends[1].edge) {
      share /= 2;
      continue;
    }
    last = *next;
    const double widening =
        last.line().length() / (found.empty() ? start : found.back()).line().length();
    moved = std::max(widening, 1 / widening) < mostWidening;
    if (!moved) found.push_back(last);
  }
  if (moved) found.push_back(last);
  return found;
}

/// A gap may go on past the mouth of a film, as under a rounded end. A false pressure at its necks
/// reaches the film too, so each neck takes the longest film that ends on one of its edges.
void spreadFilmLengths(std::vector<Neck>& necks) {
  std::map<int, double> longest;
  for (const Neck& neck : necks) {
    for (const Neck::End& end : neck.ends)
      longest[end.edge] = std::max(longest[end.edge], neck.filmLength);
  }
  for (Neck& neck : necks)
    neck.filmLength = std::max(longest[neck.ends[0].edge], longest[neck.ends[1].edge]);
}

}  // namespace

std::vector<Neck> closeFilms(const NeckFinder& finder, const std::vector<Neck>& necks,
                             const std::function<bool(const Neck&)>& isChosen) {
  NeckEnds ends;
  for (const Neck& neck : necks) ends.add(neck);
  std::vector<Neck> all;
  for (const Neck& neck : necks) {
    if (!isChosen(neck)) {
      all.push_back(neck);
      continue;
    }
    std::array walks{walkToMouth(finder, neck, -1, ends), walkToMouth(finder, neck, 1, ends)};
    const auto mouth = [&](int side) {
      return (walks[side].empty() ? neck : walks[side].back()).line().at(0.5);
    };
    const double length = magnitude(mouth(1) - mouth(0));
    bool needed = !neck.isFlat(finder.domain());
    for (std::vector<Neck>& walk : walks) {
      if (!walk.empty()) walk.back().filmLength = length;
      const std::size_t before = all.size();
      for (const Neck& added : walk) {
        if (ends.block(added)) continue;
        all.push_back(added);
        ends.add(added);
      }
      needed = needed || all.size() != before + 1;
    }
    if (needed) all.push_back(neck);
  }
  spreadFilmLengths(all);
  return all;
}

}  // namespace rarefied::mfs
