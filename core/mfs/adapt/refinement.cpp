// How panels answer to the residual, and to each other.
#include <algorithm>
#include <limits>
#include <utility>

#include "rarefied/geometry/search/point_index.h"
#include "rarefied/mfs/walls/panels.h"

namespace rarefied::mfs {
namespace {

/// A link counts as close to a cell within this many of the cell's lengths. A cell more than
/// `coarsestCell` times as long as such a link is halved, for at most `mostRounds` rounds; a finer
/// one gets two nodes a link, but at most `mostCrowding` times its own.
constexpr double linkReach = 0.8, coarsestCell = 1.5, mostCrowding = 4;
constexpr int mostRounds = 40;
/// In a subdomain, the sources at the mouth of a narrow gap are far stronger than the flow behind
/// the solid that holds them. So a link that is `fineLink` times shorter than a cell counts as
/// close within `fineLinkReach` of the cell's lengths.
constexpr double fineLink = 8, fineLinkReach = 2.4;
/// Where the fit swings, more nodes are tried first, up to this many for each pole.
constexpr int mostExtraNodes = 6;
/// The most that one pass asks of a panel, as the logarithm of the fall in its error.
constexpr double mostGain = 5;
/// A tip that is refined keeps at most this share of its length.
constexpr double mostOfTipKept = 0.4;
/// Chains, and rings in a body, bear these multiples of the density that the outer ring does. One
/// pass may overshoot that by `overshoot`.
constexpr double chainCrowding = 1.5, ringCrowding = 1.1, overshoot = 1.3;
/// A shallower row of poles has this share of the depth, and these shares of the density.
constexpr double shallowerDepth = 0.45, shallowerRing = 0.4, shallowerChain = 0.7;
/// Least squares spreads a large error over sound panels, so those below this share of the worst
/// wait for a later pass.
constexpr double spreadShare = 0.01;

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

/// The density past which more poles at the same depth need strengths that the Tikhonov term
/// forbids.
double greatestDensity(const Rim& rim, const Panel& panel, double accuracy) {
  const double density = 0.5 + std::log(1 / accuracy) / (2 * pi);
  if (!rim.ring) return chainCrowding * density;
  if (rim.outermost) return density;
  // A ring deep in a circle gives harmonic k only by strengths of (radius / ring's radius)^k.
  const double part = panel.fromScale / rim.radius;
  return ringCrowding * density * part / -std::log1p(-part);
}

/// The links of all chains, by their middles and the detail that they can put on a wall.
class Links {
public:
  Links(const std::vector<Chain>& chains, bool inSubdomain)
      : reach_(inSubdomain ? fineLinkReach : linkReach), index_(gather(chains)) {}

  /// The most by which a cell of the panel is longer than a link close to it.
  double coarseness(const Curve& curve, const Panel& panel) const {
    const int cells = panel.nodes();
    double worst = 0;
    for (int i = 0; i < cells; ++i) {
      const auto [t, length] = panel.station(curve, (i + 0.5) / cells, 1.0 / cells);
      if (length < 10 * shortestLength) continue;
      const Point at = curve.at(t);
      for (const std::size_t link : index_.within(at, reach_ * length)) {
        const double ratio = length / sizes_[link];
        if (ratio >= fineLink || magnitude(middles_[link] - at) <= linkReach * length)
          worst = std::max(worst, ratio);
      }
    }
    return worst;
  }

private:
  std::vector<Point> gather(const std::vector<Chain>& chains) {
    for (const Chain& chain : chains) {
      for (std::size_t i = 0; i < chain.size(); ++i) {
        const Point from = chain[i].at;
        const Point to = chain[(i + 1) % chain.size()].at;
        if (from == to) continue;
        middles_.push_back((from + to) / 2.0);
        sizes_.push_back(std::max(std::abs(to - from), chain[i].depth / 2));
      }
    }
    return middles_;
  }

  double reach_;
  std::vector<Point> middles_;
  std::vector<double> sizes_;
  PointIndex index_;
};

}  // namespace

// Sources that a nearby wall does not sample could act there unseen: across a thin plate, say, or a
// narrow gap. So panels are halved until no cell is much longer than a link beside it.
void Panels::balance() {
  for (int round = 0;; ++round) {
    chains_ = chainsOf(*domain_, list_);
    const Links links(chains_, domain_->isSubdomain());
    const std::size_t before = list_.size();
    std::vector<Panel> pending(list_.rbegin(), list_.rend());
    list_.clear();
    while (!pending.empty()) {
      Panel panel = pending.back();
      pending.pop_back();
      const double coarseness = links.coarseness(*edgeOf(panel).curve, panel);
      const std::size_t settled = list_.size();
      if (coarseness > coarsestCell && round < mostRounds) {
        halve(panel);
      } else {
        const auto wanted =
            static_cast<int>(std::lround(2.0 * panel.nodes() * std::min(coarseness, mostCrowding)));
        panel.extraNodes += std::max(0, wanted - panel.nodes());
        add(panel);
      }
      if (list_.size() == settled + 1) continue;
      pending.insert(pending.end(), list_.rbegin(),
                     list_.rend() - static_cast<std::ptrdiff_t>(settled));
      list_.resize(settled);
    }
    if (list_.size() == before) return;
  }
}

void Panels::refinePanel(Panel panel, const PanelError& error, double allowed) {
  bool sound = error.checked <= allowed;
  if (!sound && error.checked > swingRatio * error.fitted &&
      panel.extraNodes < mostExtraNodes * (1 + panel.poles)) {
    panel.extraNodes += std::max(2, panel.nodes() / 2);
    sound = error.fitted <= allowed;
  }
  if (sound) {
    add(panel);
    return;
  }
  const double gain = std::min(std::log(error.checked / allowed), mostGain);
  const Tuning& tuning = domain_->tuning();
  if (panel.tip()) {
    shortenTip(panel, std::min(mostOfTipKept, std::exp(-gain / tuning.tipOrder)));
    return;
  }
  const Rim& rim = rimOf(panel);
  const double density = panel.poles / panel.extent;
  const double greatest = greatestDensity(rim, panel, accuracy_);
  if (density < greatest) {
    const double more =
        rim.ring ? gain / tuning.ringOrder : density * std::expm1(gain / tuning.chainOrder);
    const double added = std::min(more, overshoot * greatest - density) * panel.extent;
    panel.poles += std::max(1, static_cast<int>(std::lround(added)));
    add(panel);
    return;
  }
  // The flow is singular nearer the wall than the poles are, so a shallower row takes over.
  for (int pole = 0; pole < panel.poles && rim.ring; ++pole) {
    deep_.emplace_back(poleSite(*domain_, panel, pole), edgeOf(panel).rim);
  }
  panel.scaleLimit = shallowerDepth * std::sqrt(panel.fromScale * panel.toScale);
  panel.fromScale = scaleAt(panel, panel.from);
  panel.toScale = scaleAt(panel, panel.to);
  panel.extraNodes = rim.ring ? panel.poles : 0;
  cover(panel, (rim.ring ? shallowerRing : shallowerChain) * density);
}

void Panels::refine(const std::vector<PanelError>& errors, double tolerance) {
  std::vector<std::vector<double>> byGroup(domain_->groups());
  double worst = 0;
  for (std::size_t i = 0; i < list_.size(); ++i) {
    byGroup[edgeOf(list_[i]).group].push_back(errors[i].checked);
    worst = std::max(worst, errors[i].checked);
  }
  std::vector<double> allowed;
  allowed.reserve(byGroup.size());
  for (const auto& group : byGroup) {
    allowed.push_back(
        std::max(waterLevel(group, domain_->tuning().aim * tolerance), spreadShare * worst));
  }
  const std::vector<Panel> coarse = std::exchange(list_, {});
  for (std::size_t i = 0; i < coarse.size(); ++i) {
    refinePanel(coarse[i], errors[i], allowed[edgeOf(coarse[i]).group]);
  }
  balance();
}

}  // namespace rarefied::mfs
