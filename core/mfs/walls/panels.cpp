// The first layout. It is tuned so that most problems need one or two passes; accuracy comes from
// refinement and does not depend on it.
#include "rarefied/mfs/walls/panels.h"

#include <algorithm>

#include "rarefied/error.h"

namespace rarefied::mfs {
namespace {

/// The tolerance at which `Tuning::chainDensity` holds.
constexpr double usualTolerance = 1e-4;
/// A recess is this much weaker a singularity than a corner that juts out by the same angle, and a
/// jump in curvature or data counts as a kink of `leastKink` radians.
constexpr double recessWeight = 0.1, leastKink = 0.02;
/// The longest panel at a joint, as a share of its half of the edge or of the panel that it splits.
constexpr double longestTip = 0.3;
/// The error from leaving out the zone of a weak coupling, over the root of its reach.
constexpr double transitionError = 1;
/// More nodes at a sharp corner, and where an opening meets a wall at more than a right angle.
constexpr int nodesAtTip = 2, nodesAtMouth = 8;
/// Panels on a closed curve with no joint, and on a free-standing circle.
constexpr int seamlessPanels = 8, ringPanels = 4;
/// A panel is halved unless the local scale is nearly exponential along it: nowhere below
/// `deepestDip` times that at its ends, within these ratios of their mean at its middle, and
/// changing by at most `mostGrowth` in the logarithm.
constexpr double deepestDip = 0.7, lowestMiddle = 0.6, highestMiddle = 2, mostGrowth = 1.7;

/// The logarithmic mean: the length of a panel over its extent when the scale is linear.
double meanScale(double a, double b) {
  return std::abs(a - b) < 1e-6 * a ? a : (b - a) / std::log(b / a);
}

double firstDensity(const GasDomain& domain, const RimEdge& edge, double scale, double accuracy) {
  const Rim& rim = domain.rims()[edge.rim];
  const Tuning& tuning = domain.tuning();
  if (rim.ring) return std::log(tuning.ringError / accuracy) / tuning.ringDecay;
  const double nearness = edge.seamless() ? 1 : std::min(1.0, scale / edge.errorScale);
  return tuning.chainDensity *
         std::pow(usualTolerance * std::pow(nearness, tuning.jointRelief) / accuracy,
                  tuning.chainRate);
}

double firstTipLength(const GasDomain& domain, const RimEdge& edge, const Joint& joint,
                      double accuracy) {
  const Tuning& tuning = domain.tuning();
  const double kink = std::abs(joint.gasAngle - pi) * (joint.gasAngle > pi ? 1 : recessWeight);
  const double error = tuning.tipError * std::min(kink + leastKink, 1.0);
  const double length = edge.errorScale * std::pow(accuracy / error, tuning.tipRate);
  // The flow changes its exponents where a weak coupling takes over. No mode follows that change,
  // so if it matters the poles must, and refinement would stall on its way there.
  const double reach = weakCouplingReach(domain.gas());
  const bool matters = joint.sharp() && transitionError * std::sqrt(reach) > accuracy;
  return matters ? std::min(length, std::max(reach, 10 * shortestLength)) : length;
}

}  // namespace

Panels::Panels(const GasDomain& domain, double accuracy, std::size_t limit)
    : domain_(&domain), accuracy_(accuracy), limit_(limit) {
  for (int index = 0; index < static_cast<int>(domain.edges().size()); ++index) coverEdge(index);
  balance();
}

double Panels::scaleAt(const Panel& panel, double t) const {
  return flowScale(*domain_, edgeOf(panel), t, panel.scaleLimit);
}

void Panels::add(const Panel& panel) {
  if (list_.size() >= limit_) {
    throw LimitError("The walls have too much detail for the memory limit: " +
                     std::to_string(domain_->edges().size()) + " pieces need more than " +
                     std::to_string(limit_) + " panels. Simplify the outline.");
  }
  list_.push_back(panel);
}

void Panels::coverEdge(int index) {
  const RimEdge& edge = domain_->edges()[index];
  const Rim& rim = domain_->rims()[edge.rim];
  const auto part = [&](double from, double to) {
    return Panel{index,
                 from,
                 to,
                 flowScale(*domain_, edge, from, rim.radius),
                 flowScale(*domain_, edge, to, rim.radius),
                 rim.radius};
  };
  if (edge.seamless()) {
    const int parts = rim.ring && !rim.outermost ? ringPanels : seamlessPanels;
    for (int i = 0; i < parts; ++i) cover(part(1.0 * i / parts, (i + 1.0) / parts), 0);
    return;
  }
  if (!edge.start.singular && !edge.end.singular) return cover(part(0, 1), 0);
  for (const bool atStart : {true, false}) {
    const Joint& joint = atStart ? edge.start : edge.end;
    Panel half = atStart ? part(0, 0.5) : part(0.5, 1);
    if (!joint.singular) {
      cover(half, 0);
      continue;
    }
    // Nodes for the corner's modes, and for the splines of its repeated knot.
    const RimEdge& other = domain_->edges()[atStart ? edge.previous : edge.next];
    const bool mouth = edge.open != other.open && 2 * joint.gasAngle > sharpAngle;
    half.extraNodes = mouth ? nodesAtMouth : joint.sharp() ? nodesAtTip : 0;
    const double length = std::abs(edge.curve->derivative(atStart ? 0 : 1)) / 2;
    double fraction =
        std::min(longestTip, firstTipLength(*domain_, edge, joint, accuracy_) / length);
    const auto leastScale = [&] {
      const double end = fraction / 2;
      return domain_->profileOf(edge).least(atStart ? 0 : 1 - end, atStart ? end : 1);
    };
    while (fraction * length > leastScale()) fraction /= 2;
    shortenTip(half, fraction);
  }
}

void Panels::cover(Panel panel, double density) {
  const RimEdge& edge = edgeOf(panel);
  const auto [middle, length] = panel.station(*edge.curve, 0.5, 1);
  const double scale = scaleAt(panel, middle);
  const double expected = std::sqrt(panel.fromScale * panel.toScale);
  panel.extent = (panel.to - panel.from) * std::abs(edge.curve->derivative(middle)) /
                 meanScale(panel.fromScale, panel.toScale) * expected / std::min(scale, expected);
  const bool hidesDip =
      !rimOf(panel).ring && domain_->profileOf(edge).least(panel.from, panel.to) <
                                deepestDip * std::min(panel.fromScale, panel.toScale);
  const bool uneven = hidesDip || scale < lowestMiddle * expected ||
                      scale > highestMiddle * expected ||
                      std::abs(std::log(panel.toScale / panel.fromScale)) > mostGrowth;
  const double longest = domain_->tuning().longestPanel;
  if ((panel.extent > longest || uneven) && length > shortestLength) {
    Panel second = panel;
    panel.to = second.from = middle;
    panel.toScale = second.fromScale = scale;
    cover(panel, density);
    cover(second, density);
    return;
  }
  panel.extent = std::min(panel.extent, longest);
  if (density == 0) density = firstDensity(*domain_, edge, scale, accuracy_);
  panel.poles = std::max(1, static_cast<int>(std::lround(density * panel.extent)));
  add(panel);
}

void Panels::shortenTip(const Panel& tip, double fraction) {
  const bool atStart = tip.fromScale == 0;
  const double span = (tip.to - tip.from) * fraction;
  if (span * edgeOf(tip).length < shortestLength && tip.to - tip.from < 0.5) {
    add(tip);
    return;
  }
  Panel first = tip;
  Panel second = tip;
  (atStart ? second : first).extraNodes = 0;
  first.to = second.from = atStart ? tip.from + span : tip.to - span;
  first.toScale = second.fromScale = scaleAt(tip, first.to);
  if (atStart) add(first);
  cover(atStart ? second : first, 0);
  if (!atStart) add(second);
}

void Panels::ensureNodes(int edge, int nodes) {
  for (Panel& panel : list_) {
    if (panel.edge != edge) continue;
    // Polynomials swing most near the ends.
    const double share = (std::acos(1 - 2 * panel.to) - std::acos(1 - 2 * panel.from)) / pi;
    panel.extraNodes += std::max(0, static_cast<int>(std::ceil(share * nodes)) - panel.nodes());
  }
}

void Panels::halve(const Panel& panel) {
  if (panel.tip()) {
    shortenTip(panel, longestTip);
    return;
  }
  Panel first = panel;
  first.extent /= 2;
  first.poles = (panel.poles + 1) / 2;
  first.extraNodes /= 2;
  Panel second = first;
  first.to = second.from = panel.station(*edgeOf(panel).curve, 0.5, 1).t;
  first.toScale = second.fromScale = std::sqrt(panel.fromScale * panel.toScale);
  add(first);
  add(second);
}

}  // namespace rarefied::mfs
