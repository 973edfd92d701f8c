// Integrals over the boundary: of the data before a solve, and of the flow after it.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "rarefied/mfs/walls/nodes.h"
#include "rarefied/solver/solution.h"

namespace rarefied::mfs {

/// What the wall data alone says about the flow.
struct DataSizes {
  double speed = 0;        ///< the largest given
  double temperature = 0;  ///< the largest given, in magnitude
  double pressure = 0;     ///< likewise
  double temperatureSpread = 0;
  double pressureSpread = 0;
  bool setsPressure = false;
  std::vector<bool> emitting;  ///< for each rim, whether mass may cross it
};

/// Gathers the forcing from quadrature nodes that cover each edge of a domain once.
class Survey {
public:
  Survey(const GasDomain& domain, const Problem& problem);

  /// Returns the flow that the data sends in at these nodes. Throws InputError for data out of
  /// range.
  double add(const std::vector<Node>& nodes);
  /// Throws InputError for data that cannot conserve mass.
  DataSizes forcing(double tolerance) const;

private:
  struct Range {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void add(double value);
    double spread() const { return std::max(0.0, high - low); }
  };

  const GasDomain& domain_;
  const Problem& problem_;
  DataSizes forcing_;
  std::vector<double> netFlow_;
  Range temperatures_, pressures_;
  double inflow_ = 0, outflow_ = 0;
};

/// Adds a uniform pressure and leaves the temperature as it is.
void raisePressure(Expansion& expansion, double pressure);

/// The loads on the body that holds a point source.
Loads loadsOf(const PointSource& source);

/// The flow at the quadrature nodes of the openings and the outermost rim, in the order of the
/// edges.
struct OuterFlow {
  std::vector<Node> nodes;
  std::vector<FlowState> flows;

  static bool needs(const GasDomain& domain, int edge);
  /// Makes the mean pressure on the outermost rim 0, and returns what it added.
  double levelPressure(const GasDomain& domain);
};

/// Given the loads on the bodies, works out those on the enclosure and the flows through openings.
void completeLoads(const GasDomain& domain, const Problem& problem, const OuterFlow& outer,
                   Solution& solution);

}  // namespace rarefied::mfs
