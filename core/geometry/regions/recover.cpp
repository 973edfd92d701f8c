// From a ring of an overlay back to a loop on the contours' curves.
#include <algorithm>
#include <utility>

#include "rarefied/geometry/regions/arrangement.h"
#include "rarefied/geometry/regions/junction.h"
#include "rarefied/geometry/regions/shape.h"
#include "rarefied/geometry/spikes.h"

namespace rarefied::regions {
namespace {

/// A curve is cut into at least so many sides, as readers do, so that it can be rebuilt.
constexpr int fewestSides = 8;
/// A sample nearer to a junction than this share of a side would only spoil the tangent there.
constexpr double crowded = 0.2;
/// A step within the join tolerance is left over from merging if a neighbour is this much longer.
constexpr double stepRatio = 5;
/// A junction may move by a few join tolerances: both curves may be off, and they may meet askew.
constexpr double slackInReaches = 3;
/// Dropping a step may leave another, but each round may move the wall by the join tolerance.
constexpr int mostRounds = 3;

/// A run, and how the wall comes onto it.
struct Leg {
  Run run;
  Junction entry;
  bool turnsOnto = false;  ///< from another contour, rather than round a vertex of this one
  bool settled = true;
  double turn = 0;     ///< of the ring where it comes onto the run, or 0 if that is not known
  double skipped = 0;  ///< the length of the steps that were dropped just before it
};

std::vector<Leg> legsOf(const Arrangement& arrangement, const VertexRing& ring) {
  const std::vector<ContourPart> sources = arrangement.sources(ring);
  const int n = sizeOf(ring);
  const auto turns = [&](int i) {
    return !sources[wrapped(i - 1, n)].leadsTo(sources[i], arrangement.contour(sources[i].contour));
  };
  int first = 0;
  while (first < n && !turns(first)) ++first;
  std::vector<Leg> legs;
  for (int k = 0; k < n; ++k) {
    const int i = (first + k) % n;
    const ContourPart& source = sources[i];
    const Contour& contour = arrangement.contour(source.contour);
    const int vertex = static_cast<int>(source.from);
    const bool turnsOnto = turns(i) || k == 0;
    if (turnsOnto || (source.from == vertex && !contour.isSmoothAt(vertex))) {
      const Run run{&contour, {source.from, source.to}, source.to > source.from ? 1 : -1};
      legs.push_back({run, {ring[i]}, turnsOnto, !turnsOnto, turnsOnto ? turnAt(ring, i) : 0});
      if (!turnsOnto) legs.back().entry = {contour.vertex(vertex), contour.kind(vertex)};
      continue;
    }
    double& end = legs.back().run.ends[1];
    // Places count on once a run has gone past its contour's last side.
    end = source.to + contour.sides() * std::round((end - source.from) / contour.sides());
  }
  return legs;
}

void settle(std::vector<Leg>& legs) {
  for (int k = 0; k < sizeOf(legs); ++k) {
    Leg& leg = legs[k];
    if (std::exchange(leg.settled, true)) continue;
    Run& before = legs[wrapped(k - 1, sizeOf(legs))].run;
    const double reach = std::max(before.contour->reach(), leg.run.contour->reach());
    leg.entry = findJunction(before, leg.run, leg.entry.position,
                             slackInReaches * reach + leg.skipped, leg.turn);
    before.ends[1] = leg.entry.places[0];
    leg.run.ends[0] = leg.entry.places[1];
  }
}

/// Drops the steps that are left where edges miss each other a little. Returns whether it found
/// any.
bool dropSteps(std::vector<Leg>& legs) {
  const int n = sizeOf(legs);
  std::vector<double> lengths(n);
  for (int k = 0; k < n; ++k) lengths[k] = legs[k].run.length();
  const auto isStep = [&](int k) {
    const int next = wrapped(k + 1, n);
    if (!legs[k].turnsOnto && !legs[next].turnsOnto) return false;
    const double longer = std::max(lengths[wrapped(k - 1, n)], lengths[next]);
    // The floor of a slot beside a small shape may lie on a large one.
    const double reach = std::min({legs[wrapped(k - 1, n)].run.contour->reach(),
                                   legs[k].run.contour->reach(), legs[next].run.contour->reach()});
    return lengths[k] <= std::min(reach, longer / stepRatio);
  };
  std::vector<Leg> kept;
  for (int k = 0; k < n; ++k) {
    if (isStep(k)) continue;
    Leg& leg = kept.emplace_back(legs[k]);
    for (int back = wrapped(k - 1, n); isStep(back); back = wrapped(back - 1, n)) {
      leg.skipped += std::abs(lengths[back]) + legs[back].skipped;
      leg.turnsOnto = true;
      leg.settled = false;
      leg.turn = 0;
    }
  }
  if (sizeOf(kept) == n || kept.empty()) return false;
  legs = std::move(kept);
  return true;
}

/// The origin of the contour's side that has most of the stretch between two places.
Origin originBetween(const Contour& contour, double from, double to) {
  int side = static_cast<int>(std::floor((from + to) / 2));
  if (!contour.isClosed()) side = std::clamp(side, 0, contour.sides() - 1);
  const Origin& whole = contour.chain().origins[contour.index(side)];
  const auto along = [&](double place) {
    const double u = std::clamp(place - side, 0.0, 1.0);
    return (1 - u) * whole.along[0] + u * whole.along[1];
  };
  return {whole.segment, {along(from), along(to)}};
}

/// The run's ends, and the contour's vertices between them.
std::vector<double> stopsOf(const Run& run) {
  std::vector<double> stops{run.ends[0]};
  const double start = run.way * run.ends[0];
  for (double v = std::floor(start + crowded) + 1; v < run.way * run.ends[1] - crowded; ++v)
    stops.push_back(run.way * v);
  stops.push_back(run.ends[1]);
  return stops;
}

void append(const Leg& leg, const Leg& next, Loop& loop) {
  const Contour& contour = *leg.run.contour;
  const std::vector<double> stops = stopsOf(leg.run);
  const int sides = sizeOf(stops) - 1;
  const auto cutBy = [](const Leg& l) { return l.turnsOnto && l.entry.kind == PointKind::Corner; };
  const bool cut = (cutBy(leg) || cutBy(next)) && contour.isCurved(leg.run.station(0).side);
  const int parts = cut ? (fewestSides + sides - 1) / sides : 1;
  for (int k = 0; k < sides * parts; ++k) {
    const double step = (stops[k / parts + 1] - stops[k / parts]) / parts;
    const double place = stops[k / parts] + step * (k % parts);
    const ContourPlace station = Run{&contour, {place, place}, leg.run.way}.station(0);
    loop.points.push_back(k == 0 ? leg.entry.position : contour.at(station));
    loop.kinds.push_back(k == 0 ? leg.entry.kind
                         : cut  ? PointKind::Smooth
                                : contour.kind(static_cast<int>(place)));
    loop.origins.push_back(originBetween(contour, place, place + step));
  }
  // A fit allows half of the widest gap.
  loop.widestGap = std::max({loop.widestGap, contour.chain().widestGap, 2 * leg.entry.gap});
}

/// The ring as it is, for when the curves would tangle.
Loop plainLoop(const Arrangement& arrangement, const VertexRing& ring) {
  Loop loop;
  loop.points = ring;
  const std::vector<ContourPart> sources = arrangement.sources(ring);
  for (int i = 0; i < sizeOf(ring); ++i) {
    const ContourPart& source = sources[i];
    const Contour& contour = arrangement.contour(source.contour);
    const int vertex = static_cast<int>(source.from);
    const bool drawn =
        source.from == vertex && sources[wrapped(i - 1, sizeOf(ring))].leadsTo(source, contour);
    loop.kinds.push_back(drawn ? contour.kind(vertex) : PointKind::Corner);
    loop.origins.push_back(originBetween(contour, source.from, source.to));
  }
  return loop;
}

/// The contour's own loop, if the ring runs once round it and nowhere else.
std::optional<Loop> untouched(const std::vector<Leg>& legs, const VertexRing& ring) {
  const Run& first = legs[0].run;
  double span = 0;
  for (const Leg& leg : legs) {
    if (leg.turnsOnto && &leg != legs.data()) return std::nullopt;
    span += std::abs(leg.run.ends[1] - leg.run.ends[0]);
  }
  if (!first.contour->isClosed() || std::abs(span - first.contour->sides()) > 1e-6)
    return std::nullopt;
  Loop loop = first.contour->chain();
  if (signedArea(loop.points) * signedArea(ring) < 0) loop.reverse();
  return loop;
}

}  // namespace

Loop recoverLoop(const Arrangement& arrangement, const VertexRing& ring) {
  std::vector<Leg> legs = legsOf(arrangement, ring);
  if (std::optional<Loop> whole = untouched(legs, ring)) return std::move(*whole);
  settle(legs);
  for (int round = 0; round < mostRounds && dropSteps(legs); ++round) settle(legs);
  Loop loop;
  for (int k = 0; k < sizeOf(legs); ++k) append(legs[k], legs[wrapped(k + 1, sizeOf(legs))], loop);
  untangleHorns(loop, arrangement.resolution());
  Repairs unreported;
  dropSpikes(loop, arrangement.resolution(), unreported);
  const bool sound = loop.points.size() > 2 && signedArea(loop.points) * signedArea(ring) > 0 &&
                     !selfContact(loop.points, arrangement.resolution());
  if (!sound) loop = plainLoop(arrangement, ring);
  loop.merged = true;
  for (const Leg& leg : legs)
    loop.finest =
        std::min({loop.finest, leg.run.contour->reach(), leg.run.contour->chain().finest});
  return loop;
}

}  // namespace rarefied::regions
