// Each cell's contribution to the error of each goal, by the dual-weighted residual method.
//
// The problem is solved at two polynomial degrees. A goal's change from the lower to the higher is
// exactly the residual of the lower solution, weighted by the adjoint solution of the higher degree
// (Becker and Rannacher, Acta Numerica 10, 1, 2001). The cells' contributions are added in absolute
// value, so that chance cancellation cannot make the estimate too small.
#pragma once

#include "rarefied/kinetic/adapt/goals.h"

namespace rarefied::kinetic {

/// An error for each cell, split into two columns: the part that halving the cell's extent in x
/// would reduce, and the part that halving it in y would.
using ByAxis = Eigen::Array<double, Eigen::Dynamic, 2>;

/// The dual-weighted residuals of the cells, as one table for each goal. `transport` is of the
/// higher degree, and `high` holds the adjoint solutions of all the goals.
std::vector<ByAxis> residualErrors(const Space& space, const Transport& transport,
                                   const Velocities& velocities, const Goals& goals,
                                   const Flow& low, const Flow& high);

/// Neither degree resolves a Knudsen layer that is far thinner than its cell, so comparing them
/// misses that error. The scheme then has the slip and jump coefficients of the variational method,
/// which are a few percent off. This adds the resulting error in each goal to `errors`, and returns
/// the resulting error in each cell's velocity.
ByAxis addLayerErrors(const Space& space, const NodeData& data, const Gas& gas, const Flow& high,
                      std::vector<ByAxis>& errors);

/// The share of a cell's highest-degree terms in energy and velocity that is variation along x.
double shareAlongX(const Space& space, int cell, const Flow& high);

}  // namespace rarefied::kinetic
