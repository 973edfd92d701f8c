// Where the poles of the panels lie in the solid.
#pragma once

#include <vector>

#include "rarefied/mfs/walls/panel.h"

namespace rarefied::mfs {

/// On a ring, the place of a single pole. Elsewhere, a point of the chain that poles are smeared
/// along.
struct Knot {
  Point at;
  double depth = 0;
  int panel = 0;
};

using Chain = std::vector<Knot>;

/// The place of one of a panel's poles.
Site poleSite(const GasDomain& domain, const Panel& panel, int pole);

/// A closed chain for each rim. It touches the wall at each joint, and repeats its knot at a sharp
/// one. Where a link would come close to the wall it gets further knots.
std::vector<Chain> chainsOf(const GasDomain& domain, const std::vector<Panel>& panels);

}  // namespace rarefied::mfs
