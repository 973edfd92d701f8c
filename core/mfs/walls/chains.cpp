#include "rarefied/mfs/walls/chains.h"

#include <algorithm>

#include "rarefied/model/expansion.h"

namespace rarefied::mfs {
namespace {

/// A pole's place in its share of the panel: off centre, so that the knots from the two sides of a
/// symmetric part alternate.
constexpr double poleOffset = 0.35;
/// A link must keep this share of its ends' distance from the wall.
constexpr double leastClearance = 0.25;
/// The part of a link, next to a knot on the wall itself, that is not traced.
constexpr double untraced = 0.02;

double poleParameter(const Curve& curve, const Panel& panel, int pole) {
  return panel.station(curve, (pole + poleOffset) / panel.poles, 1).t;
}

Site siteAt(const GasDomain& domain, const Panel& panel, double t) {
  const RimEdge& edge = domain.edges()[panel.edge];
  const Rim& rim = domain.rims()[edge.rim];
  const Point foot = edge.curve->at(t);
  const Point inward = -edge.curve->normal(t);
  double depth = flowScale(domain, edge, t, panel.scaleLimit);
  const double reach = domain.tuning().chainDepth;
  if (!rim.ring) depth = reach * rim.distance.inscribedRadius(foot, inward, depth / reach);
  return {foot + depth * inward, depth};
}

/// The chain passes round the end of an interface, where the flow is smooth.
Knot knotBehind(const GasDomain& domain, const RimEdge& edge, const Joint& joint, int panel) {
  const double reach = domain.tuning().chainDepth;
  const double depth = reach * domain.rims()[edge.rim].distance.inscribedRadius(
                                   joint.at, joint.intoSolid, joint.scale / reach);
  return {joint.at + depth * joint.intoSolid, depth, panel};
}

/// Whether a straight link keeps a fair part of its ends' distance from the wall.
bool isClear(const WallDistance& wall, const Knot& from, const Knot& to) {
  const double length = std::abs(to.at - from.at);
  const double deeper = std::max(from.depth, to.depth);
  const double shallower = std::min(from.depth, to.depth);
  const double last = to.depth == 0 ? 1 - untraced : 1;
  for (double u = from.depth == 0 ? untraced : 0; u < last;) {
    const double distance = wall.distance(from.at + u * (to.at - from.at));
    const double expected =
        std::min(from.depth + u * (to.depth - from.depth), shallower > 0 ? 2 * shallower : deeper);
    if (distance < leastClearance * expected) return false;
    // A step no longer than the distance to the wall cannot cross it.
    u += std::max(distance / length, 1e-4);
  }
  return true;
}

/// Extends one chain along one panel.
class Extender {
public:
  Extender(const GasDomain& domain, const Panel& panel, int index, Chain& chain)
      : domain_(domain), panel_(panel), index_(index), chain_(chain) {}

  Knot knotAt(double t) const {
    const Site site = siteAt(domain_, panel_, t);
    return {site.at, site.depth, index_};
  }

  /// Adds what is needed between the last knot, at parameter `from`, and `end`, at `to`.
  void leadTo(double from, double to, const Knot& end, int halvings = 12) const {
    const Rim& rim = domain_.rims()[domain_.edges()[panel_.edge].rim];
    if (rim.ring || chain_.empty() || halvings == 0 || isClear(rim.distance, chain_.back(), end)) {
      return;
    }
    const double t = (from + to) / 2;
    const Knot middle = knotAt(t > 1 ? t - 1 : t);
    leadTo(from, t, middle, halvings - 1);
    chain_.push_back(middle);
    leadTo(t, to, end, halvings - 1);
  }

private:
  const GasDomain& domain_;
  const Panel& panel_;
  int index_;
  Chain& chain_;
};

}  // namespace

Site poleSite(const GasDomain& domain, const Panel& panel, int pole) {
  return siteAt(domain, panel, poleParameter(*domain.edges()[panel.edge].curve, panel, pole));
}

std::vector<Chain> chainsOf(const GasDomain& domain, const std::vector<Panel>& panels) {
  std::vector<Chain> chains(domain.rims().size());
  double first = 0;
  double last = 0;
  for (int index = 0; index < static_cast<int>(panels.size()); ++index) {
    const Panel& panel = panels[index];
    const RimEdge& edge = domain.edges()[panel.edge];
    Chain& chain = chains[edge.rim];
    const Extender extender(domain, panel, index, chain);
    if (panel.fromScale == 0) {
      // Repeats let the density bend sharply, and stop where its slope would jump.
      chain.insert(chain.end(), edge.start.sharp() ? Strip::order - 2 : 1,
                   {edge.start.at, 0, index});
      last = 0;
    } else if (panel.from == 0 && !edge.seamless()) {
      chain.push_back(knotBehind(domain, edge, edge.start, index));
      last = 0;
    }
    for (int pole = 0; pole < panel.poles; ++pole) {
      const double t = poleParameter(*edge.curve, panel, pole);
      const Knot knot = extender.knotAt(t);
      if (chain.empty()) first = t;
      extender.leadTo(last, t, knot);
      chain.push_back(knot);
      last = t;
    }
    if (panel.to < 1) continue;
    if (edge.seamless()) {
      extender.leadTo(last, 1 + first, Knot(chain.front()));
    } else {
      extender.leadTo(last, 1,
                      edge.end.singular ? Knot{edge.end.at, 0, index}
                                        : knotBehind(domain, edge, edge.end, index));
    }
  }
  return chains;
}

}  // namespace rarefied::mfs
