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

/// Of the first problem of a flow.
struct Totals {
  Totals(const Space& space, const NodeData& data, const Flow& flow, int parts);

  /// In the rows that `NodeData` gives.
  LoadTable loads;
  std::vector<OpeningFlow> pieces;
  /// Into the gas, through each run of pressure opening.
  Eigen::ArrayXcd flows;
  /// For each face, the flow across its cut as far as its end: a rise of the stream function.
  Eigen::ArrayXcd sections;
  /// For each wall, the sum of the sizes of traction and heat flux, without the mean pressure.
  Eigen::ArrayXd gross;
  /// What the walls give to the gas: work, and heat times temperature.
  Complex power;
};

/// One of a node's fluxes, for the problem that starts at a column.
inline Complex fluxAt(const Flow& flow, Eigen::Index node, int value, Eigen::Index column,
                      int parts) {
  const auto row = flow.fluxes.row(wallValues * node + value);
  return {row[column], parts == 2 ? row[column + 1] : 0};
}

}  // namespace rarefied::kinetic
