// Each cell's part in the error of each goal.
//
// The problem is solved at two degrees. A goal's change from the lower to the higher is exactly the
// lower solution's residual, weighted by the higher adjoint (Becker and Rannacher, Acta Numerica
// 10, 1, 2001). Adding the cells' parts without their signs leaves no room for lucky cancellation.
#pragma once

#include "rarefied/kinetic/adapt/goals.h"

namespace rarefied::kinetic {

/// A value for each cell, in two columns: what cuts across x would mend, and cuts across y.
using ByAxis = Eigen::Array<double, Eigen::Dynamic, 2>;

/// One for each goal. `transport` is of the higher degree, and `high` solves all the goals.
std::vector<ByAxis> residualErrors(const Space& space, const Transport& transport,
                                   const Velocities& velocities, const Goals& goals,
                                   const Flow& low, const Flow& high);

/// No degree sees a Knudsen layer that is far thinner than its cell. The scheme then has the slip
/// and jump coefficients of the variational method, which are a few percent off. This adds what
/// that may do to each goal, and returns what it may do to the velocity in each cell.
ByAxis addLayerErrors(const Space& space, const NodeData& data, const Gas& gas, const Flow& high,
                      std::vector<ByAxis>& errors);

/// The share of a change in a cell's fields that is variation along x.
double shareAlongX(const Space& space, int cell, const Flow& high);

}  // namespace rarefied::kinetic
