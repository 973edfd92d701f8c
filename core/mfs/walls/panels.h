// The panels of a domain: their first layout, and their refinement.
#pragma once

#include <vector>

#include "rarefied/mfs/walls/chains.h"

namespace rarefied::mfs {

/// How well a panel's conditions hold, as weighted norms.
struct PanelError {
  double fitted = 0;
  double checked = 0;
};

/// The fit swings between its nodes if the residual there is this many times that on them.
inline constexpr double swingRatio = 3;

class Panels {
public:
  /// Panels for about the given accuracy. Throws LimitError if more than `limit` are needed.
  Panels(const GasDomain& domain, double accuracy, std::size_t limit);

  /// In order round each rim.
  const std::vector<Panel>& list() const { return list_; }
  const std::vector<Chain>& chains() const { return chains_; }
  /// Poles of a ring that a shallower row has since replaced, with their rims. They carry the
  /// smooth flow.
  const std::vector<std::pair<Site, int>>& deepSites() const { return deep_; }

  /// Refines until, in each group of edges, the errors should sum in squares to less than
  /// `tolerance`.
  void refine(const std::vector<PanelError>& errors, double tolerance);
  /// Gives an edge at least this many nodes.
  void ensureNodes(int edge, int nodes);

private:
  const RimEdge& edgeOf(const Panel& panel) const { return domain_->edges()[panel.edge]; }
  const Rim& rimOf(const Panel& panel) const { return domain_->rims()[edgeOf(panel).rim]; }
  double scaleAt(const Panel& panel, double t) const;

  /// These append to the list. A density is in poles for each scale; 0 takes the first guess.
  void add(const Panel& panel);
  void coverEdge(int index);
  void cover(Panel panel, double density);
  void shortenTip(const Panel& tip, double fraction);
  void halve(const Panel& panel);
  void refinePanel(Panel panel, const PanelError& error, double allowed);

  /// Makes the nodes fine enough for every source near them, and sets the chains.
  void balance();

  const GasDomain* domain_;
  double accuracy_;
  std::size_t limit_;
  std::vector<Panel> list_;
  std::vector<Chain> chains_;
  std::vector<std::pair<Site, int>> deep_;
};

}  // namespace rarefied::mfs
