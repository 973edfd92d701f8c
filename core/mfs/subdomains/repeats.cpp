#include "rarefied/mfs/subdomains/repeats.h"

#include <algorithm>
#include <limits>
#include <map>

#include "rarefied/mfs/terms/corner_modes.h"

namespace rarefied::mfs {
namespace {

/// What the matrix takes from the data on each side, and its place in its loop.
using Kinds = std::vector<std::tuple<std::size_t, bool, BoundaryType, double, bool>>;

/// Empty if the accommodation varies along a side, which is too rare to be worth comparing.
Kinds kindsOf(const Subdomain& subdomain, const Problem& problem) {
  Kinds kinds;
  for (int wall = 0; wall < sizeOf(subdomain.loops); ++wall) {
    const SideLoop& loop = subdomain.loops[wall];
    const auto state = [&](int piece, double t) {
      return problem.stateAt({wall, piece, t}, loop[piece].curve->at(t));
    };
    for (int piece = 0; piece < sizeOf(loop); ++piece) {
      const WallState start = state(piece, 0);
      for (const double t : {0.23, 0.5, 0.81, 1.0}) {
        if (state(piece, t).accommodation != start.accommodation) return {};
      }
      const bool jumps =
          loop[piece].startRoom == 0 && differ(state(wrapped(piece - 1, sizeOf(loop)), 1), start);
      kinds.emplace_back(piece, loop[piece].neck >= 0, start.type, start.accommodation, jumps);
    }
  }
  return kinds;
}

bool follows(const Curve& curve, const Curve& other, double slack) {
  std::vector<double> places = straightSpans(curve);
  places.push_back(0.5);
  return std::all_of(places.begin(), places.end(),
                     [&](double t) { return magnitude(curve.at(t) - other.at(t)) <= slack; });
}

bool haveOneShape(const Subdomain& a, const Subdomain& b, double slack) {
  for (std::size_t loop = 0; loop < a.loops.size(); ++loop) {
    for (std::size_t side = 0; side < a.loops[loop].size(); ++side) {
      const Curve& first = *a.loops[loop][side].curve;
      const Curve& second = *b.loops[loop][side].curve;
      if (magnitude(first.at(0) - second.at(0)) > slack || !follows(first, second, slack) ||
          !follows(second, first, slack)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

Problem problemIn(const Subdomain& subdomain, Walls walls, const GasDomain& domain,
                  const Problem& whole) {
  Problem problem{std::move(walls), whole.gas, whole.freeStream, whole.outerRadius};
  problem.outerTemperature = whole.outerTemperature;
  problem.wallData = [&](const WallPoint& place, Point at) {
    const SubdomainSide& side = subdomain.loops[place.wall][place.piece];
    if (side.neck >= 0) return WallState{};
    return GasDomain::stateAt(whole, domain.edges()[side.edge], side.onEdge(place.t),
                              subdomain.origin + at);
  };
  return problem;
}

std::vector<std::vector<int>> findRepeats(const Partition& partition, const GasDomain& domain,
                                          const Problem& whole, double slack) {
  std::vector<std::vector<int>> sets;
  // The sets of each kind, by a measure that moves no more than any point of the shape does.
  std::map<Kinds, std::multimap<double, std::size_t>> known;
  for (int index = 0; index < sizeOf(partition.subdomains); ++index) {
    const Subdomain& subdomain = partition.subdomains[index];
    const Kinds kinds = kindsOf(subdomain, problemIn(subdomain, {}, domain, whole));
    std::size_t set = sets.size();
    if (subdomain.enclosed && !kinds.empty()) {
      double allowed = std::numeric_limits<double>::infinity();
      for (const SubdomainSide* side : subdomain.interfaces()) {
        allowed = std::min(allowed, slack * partition.necks[side->neck].line().length());
      }
      const Point start = subdomain.loops.back()[0].curve->at(0);
      const double measure = dot(start, std::polar(1.0, 1.0));
      auto& alike = known[kinds];
      const auto last = alike.upper_bound(measure + allowed);
      const auto equal = std::find_if(alike.lower_bound(measure - allowed), last, [&](auto entry) {
        return haveOneShape(partition.subdomains[sets[entry.second][0]], subdomain, allowed);
      });
      set = (equal != last ? equal : alike.emplace(measure, set))->second;
    }
    sets.resize(std::max(sets.size(), set + 1));
    sets[set].push_back(index);
  }
  return sets;
}

}  // namespace rarefied::mfs
