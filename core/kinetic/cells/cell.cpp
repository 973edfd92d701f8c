#include "rarefied/kinetic/cells/cell.h"

#include <algorithm>
#include <utility>

#include "rarefied/geometry/segment.h"
#include "rarefied/support/quadrature.h"

namespace rarefied::kinetic {
namespace {

/// Consecutive sides of a loop that lie on one side of a cut, from one crossing to the next.
using Chain = std::vector<CellSide>;

/// Cuts a side in two where it crosses.
std::array<CellSide, 2> divide(const GasBoundary& boundary, const CellSide& side, const Cut& cut) {
  std::array<CellSide, 2> parts{side, side};
  Point at = side.start;
  if (side.isWall()) {
    const SimpleArc& arc = boundary.arcs()[side.arc];
    parts[0].to = parts[1].from = boundary.crossing(arc, side.from, side.to, cut.axis, cut.value);
    at = boundary.at(arc, parts[0].to);
  }
  parts[0].end = parts[1].start =
      cut.axis == 0 ? Point(cut.value, at.imag()) : Point(at.real(), cut.value);
  return parts;
}

/// Breaks a loop into chains, and appends each to the list for below or for above the cut. Returns
/// false if the cut misses the loop.
bool addChains(const GasBoundary& boundary, const std::vector<CellSide>& loop, const Cut& cut,
               std::array<std::vector<Chain>, 2>& chains) {
  const auto placeOf = [&](Point z) {
    const double height = coordinate(z, cut.axis) - cut.value;
    return std::abs(height) <= coincidence * boundary.extent() ? 0 : height > 0 ? 1 : -1;
  };
  struct Placed {
    CellSide side;
    bool above = false;
    /// Whether the side starts at a corner of solid that touches the cut without crossing it.
    bool pinched = false;
  };
  std::vector<Placed> sides;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const CellSide& side = loop[i];
    const int start = placeOf(side.start), end = placeOf(side.end);
    if (start * end < 0) {
      const auto [before, after] = divide(boundary, side, cut);
      sides.push_back({before, start > 0});
      sides.push_back({after, end > 0});
    } else if (start == 0 && end == 0) {
      // A wall that lies along the cut belongs to the side that its gas is on.
      sides.push_back({side, coordinate((side.end - side.start) * Complex(0, -1), cut.axis) > 0});
    } else {
      const bool reaches =
          start == 0 && placeOf(loop[(i + loop.size() - 1) % loop.size()].start) == end;
      sides.push_back({side, start + end > 0, reaches && turnBefore(boundary, loop, i) > 0});
    }
  }
  const auto startsChain = [&](int i) {
    return sides[i].pinched || sides[i].above != sides[wrapped(i - 1, sizeOf(sides))].above;
  };
  int first = 0;
  while (first < sizeOf(sides) && !startsChain(first)) ++first;
  if (first == sizeOf(sides)) return false;
  for (int step = 0; step < sizeOf(sides); ++step) {
    const int i = (first + step) % sizeOf(sides);
    std::vector<Chain>& own = chains[sides[i].above ? 1 : 0];
    if (startsChain(i)) own.emplace_back();
    own.back().push_back(sides[i].side);
  }
  return true;
}

/// Along the cut, gas and solid alternate. So the k-th place where a chain ends is joined, through
/// gas, to the k-th where one starts.
std::vector<std::vector<CellSide>> closeChains(std::vector<Chain> chains, const Cut& cut) {
  const auto along = [&](Point z) { return coordinate(z, 1 - cut.axis); };
  std::sort(chains.begin(), chains.end(), [&](const Chain& a, const Chain& b) {
    return along(a.back().end) < along(b.back().end);
  });
  std::vector<std::size_t> next(chains.size());
  for (std::size_t i = 0; i < next.size(); ++i) next[i] = i;
  std::sort(next.begin(), next.end(), [&](std::size_t a, std::size_t b) {
    return along(chains[a].front().start) < along(chains[b].front().start);
  });
  std::vector<std::vector<CellSide>> loops;
  std::vector<bool> used(chains.size());
  for (std::size_t first = 0; first < chains.size(); ++first) {
    if (used[first]) continue;
    std::vector<CellSide>& loop = loops.emplace_back();
    for (std::size_t i = first; !used[i]; i = next[i]) {
      used[i] = true;
      loop.insert(loop.end(), chains[i].begin(), chains[i].end());
      loop.push_back({chains[i].back().end, chains[next[i]].front().start, -1, 0, 0, cut});
    }
  }
  return loops;
}

bool surrounds(const GasBoundary& boundary, const std::vector<CellSide>& loop, Point z) {
  bool inside = false;
  for (const CellSide& side : loop) {
    if ((side.start.imag() > z.imag()) == (side.end.imag() > z.imag())) continue;
    const bool startsRight = side.start.real() > z.real();
    const bool right = startsRight == (side.end.real() > z.real())
                           ? startsRight
                           : divide(boundary, side, {-1, 1, z.imag()})[0].end.real() > z.real();
    inside = inside != right;
  }
  return inside;
}

}  // namespace

Cell::Cell(std::vector<CellSide> outside) : loops_{std::move(outside)} {
  for (const CellSide& side : loops_[0]) box_.add(side.start);
}

Cell::Cell(const GasBoundary& boundary) : loops_(boundary.walls().size()) {
  for (int index = 0; index < sizeOf(boundary.arcs()); ++index) {
    const SimpleArc& arc = boundary.arcs()[index];
    const Point start = boundary.at(arc, arc.from);
    loops_[(arc.wall + 1) % loops_.size()].push_back({start, {}, index, arc.from, arc.to});
    box_.add(start);
  }
  for (std::vector<CellSide>& loop : loops_) {
    for (std::size_t i = 0; i < loop.size(); ++i) loop[i].end = loop[(i + 1) % loop.size()].start;
  }
}

std::array<std::vector<Cell>, 2> Cell::split(const GasBoundary& boundary, const Cut& cut) const {
  std::array<std::vector<Chain>, 2> chains;
  std::vector<const std::vector<CellSide>*> missed;
  for (const std::vector<CellSide>& loop : loops_) {
    if (!addChains(boundary, loop, cut, chains)) missed.push_back(&loop);
  }
  std::array<std::vector<Cell>, 2> pieces;
  for (const int side : {0, 1}) {
    for (std::vector<CellSide>& loop : closeChains(std::move(chains[side]), cut)) {
      pieces[side].push_back(Cell(std::move(loop)));
    }
  }
  for (const std::vector<CellSide>* body : missed) {
    const CellSide& side = body->front();
    const Point z = boundary.at(boundary.arcs()[side.arc], (side.from + side.to) / 2);
    std::vector<Cell>& hosts = pieces[coordinate(z, cut.axis) > cut.value ? 1 : 0];
    std::find_if(hosts.begin(), hosts.end() - 1, [&](const Cell& host) {
      return surrounds(boundary, host.loops_[0], z);
    })->loops_.push_back(*body);
  }
  return pieces;
}

bool Cell::contains(const GasBoundary& boundary, Point z) const {
  bool inside = false;
  for (const std::vector<CellSide>& loop : loops_) inside = inside != surrounds(boundary, loop, z);
  return inside;
}

double Cell::distance(const GasBoundary& boundary, Point z) const {
  constexpr int newtonSteps = 4;
  double least = std::numeric_limits<double>::infinity();
  for (const std::vector<CellSide>& loop : loops_) {
    for (const CellSide& side : loop) {
      const Segment chord{side.start, side.end};
      Point nearest = chord.at(chord.nearest(z));
      if (side.isWall() && !boundary.arcs()[side.arc].straight) {
        const SimpleArc& arc = boundary.arcs()[side.arc];
        double t = side.from + (side.to - side.from) * chord.nearest(z);
        for (int step = 0; step < newtonSteps; ++step) {
          nearest = boundary.at(arc, t);
          const Point tangent = boundary.derivative(arc, t);
          t = std::clamp(t + dot(z - nearest, tangent) / std::norm(tangent), side.from, side.to);
        }
      }
      least = std::min(least, magnitude(z - nearest));
    }
  }
  return least;
}

double turnBefore(const GasBoundary& boundary, const std::vector<CellSide>& loop,
                  std::size_t side) {
  const CellSide& before = loop[(side + loop.size() - 1) % loop.size()];
  const CellSide& after = loop[side];
  const auto tangent = [&](const CellSide& own, double t) {
    return own.isWall() ? boundary.derivative(boundary.arcs()[own.arc], t) : own.end - own.start;
  };
  return turnBetween(tangent(before, before.to), tangent(after, after.from));
}

bool touchesWall(const Cell& cell) {
  const std::vector<CellSide>& outside = cell.loops()[0];
  return std::any_of(outside.begin(), outside.end(), [](const CellSide& s) { return s.isWall(); });
}

std::vector<SidePoint> pointsOn(const GasBoundary& boundary, const CellSide& side, int count) {
  constexpr int mostPoints = 12;
  static const auto rules = [] {
    std::array<std::vector<support::RulePoint>, mostPoints + 1> all;
    for (int n = 1; n <= mostPoints; ++n) all[n] = support::gaussRule(n);
    return all;
  }();
  const Point chord = side.end - side.start;
  const bool curved = side.isWall() && !boundary.arcs()[side.arc].straight;
  std::vector<SidePoint> points;
  Point sum;
  for (const auto& [u, weight] : rules.at(count)) {
    SidePoint& point = points.emplace_back(
        SidePoint{side.start + u * chord, weight * chord, side.from + u * (side.to - side.from)});
    if (curved) {
      const SimpleArc& arc = boundary.arcs()[side.arc];
      point.at = boundary.at(arc, point.t);
      point.step = weight * (side.to - side.from) * boundary.derivative(arc, point.t);
    }
    sum += point.step;
  }
  // Correct the steps to add up to the chord, so that a uniform pressure exerts no net force on a
  // cell, to rounding.
  for (int i = 0; i < count; ++i) points[i].step += rules[count][i].weight * (chord - sum);
  return points;
}

}  // namespace rarefied::kinetic
