// The error of a fit, from its residual on the boundary.
#pragma once

#include <vector>

#include "rarefied/mfs/fit/trace.h"
#include "rarefied/mfs/walls/wall_integrals.h"

namespace rarefied::mfs {

struct Assessment {
  double estimate = 0;             ///< of the relative error in loads and velocity
  std::vector<PanelError> panels;  ///< each panel's part in its group's estimate
  ErrorScales scales;              ///< that the errors are relative to
  Point worstPlace;
  /// Whether the worst group's residual lies mostly between the fitted nodes. The fit then has too
  /// much freedom, and a weaker Tikhonov term would make it worse.
  bool swings = false;
  double pressure = 0;  ///< its size on the walls, in units of the viscous stress
};

/// The scales as far as the data gives them; `inducedSpeed` is what a pressure difference drives.
ErrorScales scalesOf(const DataSizes& forcing, const Gas& gas, double inducedSpeed);

/// The scales before any flow is known.
ErrorScales firstScales(const GasDomain& domain, const DataSizes& forcing);

/// The absolute error allowed in a sample that judges a fit, and in one that the user sees.
double judgingError(const ErrorScales& scales, const Gas& gas, double tolerance);
double showingError(const ErrorScales& scales, const Gas& gas, double tolerance);

/// A flow at the nodes of some panels, and the data there.
struct Readings {
  /// `error` is that allowed in a sample.
  Readings(const GasDomain& domain, const Panels& panels, const Problem& problem,
           const Expansion& flow, double error);

  std::vector<Node> nodes;
  std::size_t checked = 0;  ///< the nodes that were not fitted come first
  std::vector<WallState> states;
  std::vector<FlowState> flows;
};

/// What passes through the pressure openings, either way.
struct Throughput {
  double flow = 0, width = 0;

  void add(const Readings& at);
  double speed() const { return width > 0 ? flow / width : 0; }
};

/// A subdomain has a trace for each interface.
Assessment assess(const GasDomain& domain, const Panels& panels, const Readings& at,
                  const Expansion& flow, const ErrorScales& scales,
                  const std::vector<Trace>& traces = {});

}  // namespace rarefied::mfs
