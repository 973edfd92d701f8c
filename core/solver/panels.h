// Panels: the stretches of wall that own poles and nodes, and that refinement acts on.
#pragma once

#include <vector>

#include "rarefied/solver/domain.h"

namespace rarefied::detail {

/// A point of the chain that smeared poles lie along.
struct Knot {
  Point at;
  double depth = 0;
  int panel = 0;
};

/// A place on a panel, with its weight in an integral over arc length.
struct Station {
  double t = 0;
  double length = 0;
};

struct Panel {
  int edge = 0;
  double from = 0, to = 1;            ///< parameters on the edge's curve
  double fromDepth = 0, toDepth = 0;  ///< of poles at its ends; 0 at a singular joint
  double depthLimit = 0;
  double extent = 0;  ///< its length, in depths
  int poles = 0;
  int extraNodes = 0;

  /// A tip touches a singular joint. It has no poles, and is refined by shortening it.
  bool tip() const { return fromDepth == 0 || toDepth == 0; }
  int nodes() const;

  /// The station at 0 <= u <= 1 with a weight of `du`. Even steps in u follow the depth.
  Station station(const Curve& curve, double u, double du) const;
};

/// How well a panel's conditions hold, as weighted norms.
struct PanelError {
  double fitted = 0;
  double checked = 0;
};

class Panels {
public:
  /// Panels that follow the thickness of the solid, with poles for about the given accuracy.
  /// Throws LimitError if more than `limit` are needed.
  Panels(const Domain& domain, double accuracy, std::size_t limit);

  const std::vector<Panel>& list() const { return list_; }
  std::vector<Site> poleSites(const Panel& panel) const;
  bool smeared(const Panel& panel) const {
    return !domain_->rims()[domain_->edges()[panel.edge].rim].circle;
  }
  /// One closed chain for each rim whose poles are smeared.
  std::vector<std::vector<Knot>> chains() const;
  /// Poles of no panel, which carry the smooth part of the flow.
  const std::vector<Site>& deepSites() const { return deep_; }

  /// Refines each rim whose errors sum, in squares, to more than `target`, aiming below it.
  void refine(const std::vector<PanelError>& errors, double target);

private:
  double depthAt(const Edge& edge, double t, double limit) const;
  bool linkIsClear(const Rim& rim, const Knot& from, const Knot& to) const;
  void addClearPath(const Panel& panel, int index, double from, double to, const Knot& end,
                    int depth, std::vector<Knot>& chain) const;
  Site siteAt(const Panel& panel, double t) const;
  double startingDensity(const Edge& edge, double depth) const;
  void cover(Panel panel, double density, std::vector<Panel>& out) const;
  void shortenTip(const Panel& tip, double fraction, std::vector<Panel>& out) const;
  void refinePanel(Panel panel, const PanelError& error, double allowed, std::vector<Panel>& out);
  void balance();

  const Domain* domain_;
  double accuracy_;
  std::size_t limit_;
  std::vector<Panel> list_;
  std::vector<Site> deep_;
};

}  // namespace rarefied::detail
