#include "rarefied/solver/panels.h"

#include <algorithm>
#include <limits>

#include "rarefied/error.h"
#include "rarefied/solver/point_index.h"
#include "rarefied/solver/text.h"

namespace rarefied::detail {
namespace {

/// Below this length, rounding in the coordinates spoils the distances between nodes and poles.
constexpr double shortestPanel = 1e-10;

/// The logarithmic mean: the length of a panel over its extent when the depth is linear.
double meanDepth(double a, double b) {
  return std::abs(a - b) < 1e-6 * a ? a : (b - a) / std::log(b / a);
}

/// The level that, with every error above it cut down to it, leaves a norm of `target`.
double waterLevel(std::vector<double> errors, double target) {
  std::sort(errors.begin(), errors.end());
  double room = target * target;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const double share = room / static_cast<double>(errors.size() - i);
    if (errors[i] * errors[i] > share) return std::sqrt(share);
    room -= errors[i] * errors[i];
  }
  return std::numeric_limits<double>::infinity();
}

}  // namespace

int Panel::nodes() const {
  return extraNodes + (tip() ? 3 : static_cast<int>(std::ceil(2.5 * poles)));
}

Station Panel::station(const Curve& curve, double u, double du) const {
  double fraction = u;
  double slope = 1;
  if (fromDepth == 0) {
    fraction = std::pow(u, 3.0);
    slope = 3.0 * fraction / u;
  } else if (toDepth == 0) {
    fraction = 1 - std::pow(1 - u, 3.0);
    slope = 3.0 * (1 - fraction) / (1 - u);
  } else if (const double growth = std::log(toDepth / fromDepth); std::abs(growth) > 1e-6) {
    fraction = std::expm1(growth * u) / std::expm1(growth);
    slope = growth * std::exp(growth * u) / std::expm1(growth);
  }
  const double t = from + (to - from) * fraction;
  return {t, std::abs(curve.derivative(t)) * (to - from) * slope * du};
}

Panels::Panels(const Domain& domain, double accuracy, std::size_t limit)
    : domain_(&domain), accuracy_(accuracy), limit_(limit) {
  for (std::size_t index = 0; index < domain.edges().size(); ++index) {
    const Edge& edge = domain.edges()[index];
    const Rim& rim = domain.rims()[edge.rim];
    const auto part = [&](double from, double to) {
      return Panel{static_cast<int>(index),       from,      to, depthAt(edge, from, rim.radius),
                   depthAt(edge, to, rim.radius), rim.radius};
    };
    if (!edge.start.singular) {
      const int parts = rim.outermost || !rim.circle ? 8 : 4;
      for (int i = 0; i < parts; ++i) cover(part(1.0 * i / parts, (i + 1.0) / parts), 0, list_);
      continue;
    }
    const auto tipFraction = [&](const Joint& joint, double t) {
      // The error left in a tip falls as a power of its length, and with the weakness of the kink.
      const double kink = std::abs(joint.gasAngle - pi) * (joint.jutsIntoGas() ? 1 : 0.1);
      const double strength = 0.008 * std::min(kink + 0.02, 1.0);
      const double length = rim.errorScale * std::pow(accuracy_ / strength, 0.6);
      return std::min(0.3, 2 * length / std::abs(edge.curve->derivative(t)));
    };
    for (const bool atStart : {true, false}) {
      const Joint& joint = atStart ? edge.start : edge.end;
      Panel half = atStart ? part(0, 0.5) : part(0.5, 1);
      // Nodes for the corner's modes, and for the splines of its repeated knot.
      half.extraNodes = joint.gasAngle > 1.1 * pi ? 3 : 0;
      shortenTip(half, tipFraction(joint, atStart ? 0 : 1), list_);
    }
  }
  balance();
}

double Panels::depthAt(const Edge& edge, double t, double limit) const {
  const Rim& rim = domain_->rims()[edge.rim];
  const Curve& curve = *edge.curve;
  if (edge.start.singular)
    limit = std::min(limit, 1.5 * std::abs(curve.at(t) - edge.nearerJoint(curve.at(t)).at));
  if (edge.start.singular && (t == 0 || t == 1)) return 0;
  // The flow continues into a rounded nose only as far as its focus, at half its radius.
  const double curvature = curve.curvature(t);
  if (!rim.circle && curvature != 0)
    limit = std::min(limit, (curvature > 0 ? 0.6 : -1.0) / curvature);
  if (!rim.circle) {
    if (!rim.outermost && !rim.thin())
      limit = std::min(limit, 1.0 * std::abs(curve.at(t) - rim.core.at));
    return limit;
  }
  // Short of the medial axis, so that the poles of facing walls stay distinct.
  const double reach = 0.85;
  const double depth =
      reach * rim.distance.inscribedRadius(curve.at(t), -curve.normal(t), limit / reach);
  return std::max(depth, 1e-3 * shortestPanel);
}

double Panels::startingDensity(const Edge& edge, double depth) const {
  const Rim& rim = domain_->rims()[edge.rim];
  if (!rim.circle) {
    const double weight = edge.start.singular ? std::min(1.0, depth / rim.errorScale) : 1;
    return 2.4 * std::pow(1e-4 * std::pow(weight, 0.7) / accuracy_, 0.15);
  }
  // A row of poles leaves an error of exp(-2 pi depth / spacing), which counts for less near a
  // joint.
  const double weight = edge.start.singular ? std::min(1.0, depth / rim.errorScale) : 1;
  const double digits = std::log(30.0 * weight / accuracy_);
  return std::max(0.0, digits) / (rim.circle ? 14 : 8.0);
}

void Panels::cover(Panel panel, double density, std::vector<Panel>& out) const {
  const Edge& edge = domain_->edges()[panel.edge];
  const double length = panel.station(*edge.curve, 0.5, 1).length;
  const double middle = panel.station(*edge.curve, 0.5, 1).t;
  const double depth = depthAt(edge, middle, panel.depthLimit);
  const double expected = std::sqrt(panel.fromDepth * panel.toDepth);
  panel.extent = (panel.to - panel.from) * std::abs(edge.curve->derivative(middle)) /
                 meanDepth(panel.fromDepth, panel.toDepth) * expected / std::min(depth, expected);
  const bool uneven = depth < 0.6 * expected || depth > 2 * expected ||
                      std::abs(std::log(panel.toDepth / panel.fromDepth)) > 1.7;
  if ((panel.extent > 2.5 || uneven) && length > shortestPanel) {
    if (out.size() >= limit_) {
      throw LimitError("The solid is too thin for the memory limit near " +
                       text(edge.curve->at(middle)) + ", where its thickness is " +
                       text(2 * depth) + " (both in reference lengths, from the centre).");
    }
    Panel second = panel;
    panel.to = second.from = middle;
    panel.toDepth = second.fromDepth = depth;
    cover(panel, density, out);
    cover(second, density, out);
    return;
  }
  panel.extent = std::min(panel.extent, 4.0);
  if (density == 0) density = startingDensity(edge, depth);
  panel.poles = std::max(1, static_cast<int>(std::lround(density * panel.extent)));
  out.push_back(panel);
}

void Panels::shortenTip(const Panel& tip, double fraction, std::vector<Panel>& out) const {
  const Edge& edge = domain_->edges()[tip.edge];
  const bool atStart = tip.fromDepth == 0;
  const double span = (tip.to - tip.from) * fraction;
  if (span * edge.length < shortestPanel) {
    out.push_back(tip);
    return;
  }
  Panel first = tip;
  Panel second = tip;
  (atStart ? second : first).extraNodes = 0;
  first.to = second.from = atStart ? tip.from + span : tip.to - span;
  first.toDepth = second.fromDepth = depthAt(edge, first.to, tip.depthLimit);
  if (atStart) out.push_back(first);
  cover(atStart ? second : first, 0, out);
  if (!atStart) out.push_back(second);
}

std::vector<Site> Panels::poleSites(const Panel& panel) const {
  const Edge& edge = domain_->edges()[panel.edge];
  std::vector<Site> sites;
  for (int i = 0; i < panel.poles; ++i) {
    // Off centre, so that the poles from the two sides of a symmetric part alternate.
    const double t = panel.station(*edge.curve, (i + 0.35) / panel.poles, 1).t;
    sites.push_back(siteAt(panel, t));
  }
  return sites;
}

Site Panels::siteAt(const Panel& panel, double t) const {
  const Edge& edge = domain_->edges()[panel.edge];
  const Point foot = edge.curve->at(t);
  const Point inward = -edge.curve->normal(t);
  double depth = depthAt(edge, t, panel.depthLimit);
  if (smeared(panel)) {
    const double reach = 0.7;
    depth = reach *
            domain_->rims()[edge.rim].distance.inscribedRadius(foot, inward, 1.0 * depth / reach);
  }
  return {foot + depth * inward, depth};
}

bool Panels::linkIsClear(const Rim& rim, const Knot& from, const Knot& to) const {
  // Each step is shorter than the distance to the wall, so none can cross it.
  const double length = std::abs(to.at - from.at);
  const double last = to.depth == 0 ? 0.98 : 1;
  for (double u = from.depth == 0 ? 0.02 : 0; u < last;) {
    const Point at = from.at + u * (to.at - from.at);
    const double distance = rim.distance.distance(at);
    const double expected = from.depth + u * (to.depth - from.depth);
    if (distance < 0.25 * std::min(expected, 2 * std::min(from.depth > 0 ? from.depth : expected,
                                                          to.depth > 0 ? to.depth : expected)))
      return false;
    u += std::max(distance / length, 1e-4);
  }
  return true;
}

void Panels::addClearPath(const Panel& panel, int index, double from, double to, const Knot& end,
                          int depth, std::vector<Knot>& chain) const {
  const Rim& rim = domain_->rims()[domain_->edges()[panel.edge].rim];
  if (depth >= 12 || linkIsClear(rim, chain.back(), end)) return;
  const double t = (from + to) / 2;
  const Site site = siteAt(panel, t - std::floor(t));
  const Knot middle{site.at, site.depth, index};
  addClearPath(panel, index, from, t, middle, depth + 1, chain);
  chain.push_back(middle);
  addClearPath(panel, index, t, to, end, depth + 1, chain);
}

std::vector<std::vector<Knot>> Panels::chains() const {
  std::vector<std::vector<Knot>> chains(domain_->rims().size());
  double last = 0;
  double first = 0;
  for (int index = 0; index < static_cast<int>(list_.size()); ++index) {
    const Panel& panel = list_[index];
    const Edge& edge = domain_->edges()[panel.edge];
    std::vector<Knot>& chain = chains[edge.rim];
    const auto reach = [&](double t, const Knot& knot) {
      if (smeared(panel) && !chain.empty()) addClearPath(panel, index, last, t, knot, 0, chain);
      if (chain.empty()) first = t;
      last = t;
    };
    if (panel.fromDepth == 0) {
      const int repeats = edge.start.gasAngle > 1.1 * pi ? 4 : 1;
      chain.insert(chain.end(), repeats, {edge.start.at, 0, index});
      last = 0;
    }
    for (int i = 0; i < panel.poles; ++i) {
      const double t = panel.station(*edge.curve, (i + 0.35) / panel.poles, 1).t;
      const Site site = siteAt(panel, t);
      reach(t, {site.at, site.depth, index});
      chain.push_back({site.at, site.depth, index});
    }
    if (panel.to == 1)
      reach(edge.end.singular ? 1 : 1 + first,
            edge.end.singular ? Knot{edge.end.at, 0, index} : Knot(chain.front()));
  }
  return chains;
}

void Panels::balance() {
  for (bool changed = true; changed && list_.size() < limit_;) {
    std::vector<Point> features;
    std::vector<double> sizes;
    for (const std::vector<Knot>& chain : chains()) {
      for (std::size_t i = 0; i < chain.size(); ++i) {
        const Point from = chain[i].at;
        const Point to = chain[(i + 1) % chain.size()].at;
        if (from == to) continue;
        features.push_back((from + to) / 2.0);
        sizes.push_back(std::max({std::abs(to - from), chain[i].depth / 2}));
      }
    }
    const PointIndex index(features);
    // The most by which a cell of the panel is longer than a link that passes within `reach` cells.
    const auto coarseness = [&](const Panel& panel, double reach) {
      const Curve& curve = *domain_->edges()[panel.edge].curve;
      const int cells = panel.nodes();
      double worst = 0;
      for (int i = 0; i < cells; ++i) {
        const auto [t, length] = panel.station(curve, (i + 0.5) / cells, 1.0 / cells);
        if (length < 10 * shortestPanel) continue;
        for (const std::size_t near : index.within(curve.at(t), reach * length)) {
          worst = std::max(worst, length / sizes[near]);
        }
      }
      return worst;
    };
    std::vector<Panel> pending(list_.rbegin(), list_.rend());
    const std::size_t before = list_.size();
    list_.clear();
    while (!pending.empty()) {
      Panel panel = pending.back();
      pending.pop_back();
      const double coarse = coarseness(panel, 0.8);
      if (coarse <= 1.5) {
        const int wanted = static_cast<int>(panel.nodes() * coarse * 2.0 + 0.5);
        panel.extraNodes += std::max(0, wanted - panel.nodes());
        list_.push_back(panel);
        continue;
      }
      std::vector<Panel> parts;
      if (panel.tip()) {
        shortenTip(panel, 0.3, parts);
      } else {
        const Edge& edge = domain_->edges()[panel.edge];
        Panel second = panel;
        panel.to = second.from = panel.station(*edge.curve, 0.5, 1).t;
        panel.toDepth = second.fromDepth = std::sqrt(panel.fromDepth * second.toDepth);
        panel.extent = second.extent /= 2;
        panel.poles = second.poles = (panel.poles + 1) / 2;
        panel.extraNodes = second.extraNodes /= 2;
        parts = {panel, second};
      }
      if (parts.size() == 1)
        list_.push_back(parts[0]);
      else
        pending.insert(pending.end(), parts.rbegin(), parts.rend());
    }
    changed = list_.size() > before;
  }
}

void Panels::refinePanel(Panel panel, const PanelError& error, double allowed,
                         std::vector<Panel>& out) {
  if (error.checked <= allowed) {
    out.push_back(panel);
    return;
  }
  if (error.checked > 3.0 * error.fitted && panel.extraNodes < 6 + 6 * panel.poles) {
    // The fit swings between the nodes: poles of some other panel are close.
    panel.extraNodes += std::max(2, panel.nodes() / 2);
    if (error.fitted <= allowed) {
      out.push_back(panel);
      return;
    }
  }
  const double gain = std::min(std::log(error.checked / allowed), 5.0);
  if (panel.tip()) {
    shortenTip(panel, std::min(0.4, std::exp(-gain / 1.5)), out);
    return;
  }
  const double density = panel.poles / panel.extent;
  const Rim& rim = domain_->rims()[domain_->edges()[panel.edge].rim];
  double densest = 0.5 + 1.0 * std::log(1 / accuracy_) / (2 * pi);
  if (rim.circle && !rim.outermost) {
    // A ring deep in a circle gives harmonic k only by strengths of (radius / ring's radius)^k.
    const double part = panel.fromDepth / rim.radius;
    densest *= 1.1 * part / -std::log1p(-part);
  }
  if (density < densest) {
    const double wanted = std::min(smeared(panel) ? density * std::expm1(gain / 6.0) : gain / 7.0,
                                   1.3 * densest - density) *
                          panel.extent;
    panel.poles += std::max(1, static_cast<int>(std::lround(wanted)));
    out.push_back(panel);
    return;
  }
  // More poles at this depth would not help: the flow is singular nearer the wall. Keep them for
  // the smooth part, and add a shallower row.
  if (!smeared(panel))
    for (const Site& site : poleSites(panel)) deep_.push_back(site);
  const Edge& edge = domain_->edges()[panel.edge];
  panel.depthLimit = 0.45 * std::sqrt(panel.fromDepth * panel.toDepth);
  panel.fromDepth = depthAt(edge, panel.from, panel.depthLimit);
  panel.toDepth = depthAt(edge, panel.to, panel.depthLimit);
  panel.extraNodes = smeared(panel) ? 0 : panel.poles;
  cover(panel, (smeared(panel) ? 0.7 : 0.4) * density, out);
}

void Panels::refine(const std::vector<PanelError>& errors, double target) {
  std::vector<std::vector<double>> byRim(domain_->rims().size());
  const auto rimOf = [&](const Panel& panel) { return domain_->edges()[panel.edge].rim; };
  for (std::size_t i = 0; i < list_.size(); ++i)
    byRim[rimOf(list_[i])].push_back(errors[i].checked);
  double worst = 0;
  for (const PanelError& error : errors) worst = std::max(worst, error.checked);
  std::vector<double> allowed;
  allowed.reserve(byRim.size());
  // Least squares spreads a large error over sound panels, so those far below the worst must wait.
  for (const auto& rim : byRim)
    allowed.push_back(std::max(waterLevel(rim, 0.6 * target), 0.01 * worst));
  std::vector<Panel> refined;
  for (std::size_t i = 0; i < list_.size(); ++i) {
    refinePanel(list_[i], errors[i], allowed[rimOf(list_[i])], refined);
  }
  list_ = std::move(refined);
  balance();
}

}  // namespace rarefied::detail
