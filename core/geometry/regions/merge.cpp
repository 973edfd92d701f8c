#include "rarefied/geometry/regions/merge.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/geometry/nearby_pairs.h"

namespace rarefied::regions {
namespace {

/// A weld reaches this many join tolerances from its point, so that its sides are not dropped.
constexpr double weldReaches = 3;
/// Between tangent curves it reaches to where the gap is this share of the join tolerance.
constexpr double weldOpening = 0.25;
/// Two crossings make a neck only if the wall between them is this many join tolerances long.
constexpr double neckPath = 20;
/// A weld may touch a third wall, so welding is repeated.
constexpr int mostPasses = 4;
/// The sine below which two sides are taken for chords of tangent curves.
constexpr double tangentSine = 0.3;

/// A vertex of a ring.
struct Stop {
  Point position;
  int ring = 0;
  double path = 0;  ///< along the ring
  ContourPart before, after;
};

class PinchFinder {
public:
  PinchFinder(const Arrangement& arrangement, const std::vector<VertexRing>& rings)
      : arrangement_(arrangement), alone_(rings.size(), true) {
    for (int r = 0; r < sizeOf(rings); ++r) {
      const std::vector<ContourPart> sources = arrangement.sources(rings[r]);
      double path = 0;
      for (int i = 0; i < sizeOf(sources); ++i) {
        stops_.push_back(
            {rings[r][i], r, path, sources[wrapped(i - 1, sizeOf(sources))], sources[i]});
        path += sideOf(rings[r], i).length();
        if (sources[i].contour != sources[0].contour) alone_[r] = false;
      }
      lengths_.push_back(path);
    }
    std::sort(stops_.begin(), stops_.end(), [](const Stop& a, const Stop& b) {
      return std::pair(a.position.real(), a.position.imag()) <
             std::pair(b.position.real(), b.position.imag());
    });
  }

  bool isOneContour(int ring) const { return alone_[ring]; }

  /// Places that the rings pass twice, and necks that are narrower than the join tolerance.
  std::vector<std::array<Stop, 2>> pinches(double join) const {
    std::vector<std::array<Stop, 2>> pinches;
    std::vector<const Stop*> turns;
    std::vector<Point> places;
    for (int k = 0; k < sizeOf(stops_); ++k) {
      const Stop& stop = stops_[k];
      const bool repeats = k > 0 && stops_[k - 1].position == stop.position;
      const bool repeated = k + 1 < sizeOf(stops_) && stops_[k + 1].position == stop.position;
      if (repeated && !repeats) pinches.push_back({stop, stops_[k + 1]});
      if (repeats || repeated || stop.before.contour == stop.after.contour) continue;
      turns.push_back(&stop);
      places.push_back(stop.position);
    }
    for (const NearbyPair& pair : nearbyPairs(places, join)) {
      if (isNeck(*turns[pair.first], *turns[pair.second], pair.distance))
        pinches.push_back({*turns[pair.first], *turns[pair.second]});
    }
    return pinches;
  }

private:
  bool isNeck(const Stop& a, const Stop& b, double width) const {
    if (a.before.contour != b.after.contour || a.after.contour != b.before.contour) return false;
    const double reach = std::min(arrangement_.contour(a.before.contour).reach(),
                                  arrangement_.contour(a.after.contour).reach());
    const double path = std::abs(std::remainder(a.path - b.path, lengths_[a.ring]));
    return width <= reach && (a.ring != b.ring || path > neckPath * reach);
  }

  const Arrangement& arrangement_;
  std::vector<Stop> stops_;
  std::vector<double> lengths_;
  std::vector<bool> alone_;
};

/// A small rectangle over a pinch, with the wall data of one of the sides there.
Loop weldAt(const std::array<Stop, 2>& pinch, const Arrangement& arrangement) {
  struct Branch {
    Point direction, bend;  // the second is the curvature, as a vector
    Origin origin;
    double reach, length;
  };
  const auto branchOf = [&](const ContourPart& source) {
    const Contour& contour = arrangement.contour(source.contour);
    const int side = std::min(static_cast<int>((source.from + source.to) / 2), contour.sides() - 1);
    const Point along = contour.derivative({side, source.from - side});
    const Point direction = along / magnitude(along);
    const Origin& origin = contour.chain().origins[side];
    const double t = origin.along[0] + (source.from - side) * (origin.along[1] - origin.along[0]);
    return Branch{direction,
                  Complex(0, contour.curvature(side)) * direction,
                  {origin.segment, {t, t}},
                  contour.reach(),
                  contour.side(side).length()};
  };
  const Branch a = branchOf(pinch[0].after);
  const Branch b = branchOf(pinch[1].after);
  const double reach = std::max(std::min(a.reach, b.reach), arrangement.resolution());
  double radius = weldReaches * reach;
  const double parting = magnitude(a.bend - b.bend);
  if (parting > 0 && std::abs(cross(a.direction, b.direction)) < tangentSine) {
    const double opens = std::sqrt(2 * weldOpening * reach / parting);
    radius = std::max(radius, std::min({opens, a.length, b.length}));
  }
  const double sag = std::max(magnitude(a.bend), magnitude(b.bend)) * radius * radius;
  const Point corner(radius, std::min(radius, weldReaches * reach + sag));
  Loop weld;
  for (const Point offset : {corner, -std::conj(corner), -corner, std::conj(corner)})
    weld.points.push_back((pinch[0].position + pinch[1].position) / 2.0 + offset * a.direction);
  weld.kinds.assign(4, PointKind::Corner);
  weld.origins.assign(4, a.origin);
  weld.merged = true;
  return weld;
}

PolygonSet solidOf(const Arrangement& arrangement, const std::vector<Role>& roles) {
  const auto those = [&](Role role) {
    std::vector<int> indices;
    for (int c = 0; c < sizeOf(roles); ++c) {
      if (roles[c] == role) indices.push_back(c);
    }
    return indices;
  };
  std::vector<int> solids = those(Role::Solid);
  const std::vector<int> cutters = those(Role::Cutter);
  const std::vector<int> islands = those(Role::Island);
  if (cutters.empty()) {
    solids.insert(solids.end(), islands.begin(), islands.end());
    return arrangement.unionOf(solids);
  }
  std::vector<PolygonSet> sets;
  sets.push_back(arrangement.unionOf(solids).minus(arrangement.unionOf(cutters)));
  sets.push_back(arrangement.unionOf(islands));
  return PolygonSet::unionOf(std::move(sets));
}

}  // namespace

std::vector<Loop> merge(Parts parts, const RingChoice& choose, Context& context) {
  std::deque<Shape> welds;
  const auto asDrawn = [&](const Stop& stop) {
    const Loop& loop = parts.shapes[stop.after.contour]->chain();
    return parts.roles[stop.after.contour] != Role::Enclosure && !loop.merged && !loop.plate &&
           !loop.filled && !context.fillOf(loop.layer);
  };
  for (int pass = 0;; ++pass) {
    Tally repeated;
    const Arrangement arrangement(parts.shapes, context.tolerances.resolution(),
                                  pass == 0 ? context.repairs.gaps : repeated);
    std::vector<VertexRing> rings = choose(arrangement, solidOf(arrangement, parts.roles));
    const PinchFinder finder(arrangement, rings);
    for (int r = 0; r < sizeOf(rings) && pass == 0; ++r)
      context.hasMerged = context.hasMerged || !finder.isOneContour(r);
    const std::vector<std::array<Stop, 2>> pinches = finder.pinches(context.tolerances.join);
    for (const auto& [a, b] : pinches) {
      const bool lone = finder.isOneContour(a.ring) && finder.isOneContour(b.ring);
      if (pass == mostPasses) {
        throw InputError("Walls touch at " + context.frame.describe(a.position) +
                         ", too closely to be welded. Move the shapes there together or apart.");
      }
      if (lone && asDrawn(a) && asDrawn(b) && !context.bareContact)
        context.bareContact = a.position;
      context.repairs.welds.add(a.position);
      welds.emplace_back(weldAt({a, b}, arrangement), 0, context.tolerances);
    }
    for (auto weld = welds.end() - sizeOf(pinches); weld != welds.end(); ++weld)
      parts.add(&*weld, Role::Island);
    if (!pinches.empty()) continue;
    std::vector<Loop> loops;
    for (VertexRing& ring : rings) {
      if (signedArea(ring) < 0) std::reverse(ring.begin(), ring.end());
      loops.push_back(recoverLoop(arrangement, ring));
    }
    return loops;
  }
}

}  // namespace rarefied::regions
