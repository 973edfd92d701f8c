// Wall nodes, and the weight that each of their conditions has in the error.
#pragma once

#include <vector>

#include "rarefied/mfs/walls/panels.h"

namespace rarefied::mfs {

inline constexpr std::size_t conditionsPerNode = std::tuple_size_v<Conditions>;

/// An interface has six conditions, so its nodes come in pairs that share a place and its length.
enum class Match : std::uint8_t {
  Boundary,  ///< the conditions of a wall or an opening
  Values,    ///< u across and along the interface, and T + alpha0 sigma_nn
  Fluxes,    ///< p + sigma_nn, sigma_nt and q across it
};

struct Node {
  Point at, normal;
  double t = 0;
  double length = 0;  ///< the arc that it stands for
  double detail = 0;  ///< the finest that the sources nearby can make
  int edge = 0;
  int panel = 0;
  Match match = Match::Boundary;
};

/// The sizes of speed and temperature against which errors are judged.
struct ErrorScales {
  double velocity = 1;
  double temperature = 1;
};

enum class NodeSet {
  Fitted,      ///< the midpoints of each panel's cells
  Checked,     ///< two Gauss points in each cell, none of them fitted
  Quadrature,  ///< enough Gauss points for integrals to the accuracy of the fit
};

std::vector<Node> placeNodes(const GasDomain& domain, const Panels& panels, NodeSet set);

std::vector<Point> positions(const std::vector<Node>& nodes);

std::vector<WallState> statesAt(const GasDomain& domain, const Problem& problem,
                                const std::vector<Node>& nodes);

/// The side of a node's conditions that is linear in the flow.
Conditions valuesAt(const Node& node, const WallState& state, const FlowState& flow,
                    const Gas& gas);

/// The factors that make the root of the sum of a group's squared residuals a relative error.
Conditions conditionWeights(const GasDomain& domain, const Gas& gas, const ErrorScales& scales,
                            const Node& node, const WallState& state);

}  // namespace rarefied::mfs
