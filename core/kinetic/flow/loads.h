// The loads and the flows through openings, from the fluxes at the wall nodes.
#pragma once

#include <vector>

#include "rarefied/kinetic/transport/transport.h"
#include "rarefied/solver/solution.h"

namespace rarefied::kinetic {

/// Force along the problem's x and y, torque and heat rate.
enum Load { ForceX, ForceY, Torque, HeatRate, LoadCount };
using LoadTable = Eigen::Array<Complex, Eigen::Dynamic, LoadCount>;
using LoadRow = Eigen::Array<double, 1, LoadCount>;

/// The integrals that are reported or checked, for the first problem of a flow.
struct Totals {
  Totals(const Space& space, const NodeData& data, const Flow& flow, int parts);

  /// The loads on each solid, in the row that `NodeData::rowOf` gives.
  LoadTable loads;
  std::vector<OpeningFlow> pieces;
  /// The flow into the gas through each connected pressure opening.
  Eigen::ArrayXcd flows;
  /// For each face, the flow across the unbroken line of faces that ends with it. This is a
  /// difference of the stream function, and serves to estimate that function's error.
  Eigen::ArrayXcd sections;
  /// For each row of `loads`, the integral of the magnitudes of the heat flux and of the traction
  /// less the mean pressure. It measures the loads before any cancellation.
  Eigen::ArrayXd gross;
  /// The power that the boundary gives to the gas: its work, plus heat times temperature.
  Complex power;
};

/// One of a node's fluxes, for the problem that starts at a column.
inline Complex fluxAt(const Flow& flow, Eigen::Index node, int value, Eigen::Index column,
                      int parts) {
  const auto row = flow.fluxes.row(wallValues * node + value);
  return {row[column], parts == 2 ? row[column + 1] : 0};
}

}  // namespace rarefied::kinetic
