// The stream function of a flow that is given cell by cell.
#pragma once

#include "rarefied/kinetic/transport/node_data.h"

namespace rarefied::kinetic {

/// A body that gives off mass. The stream function jumps on the ray from `at` toward the problem's
/// -x, as it does in the continuum models.
struct Emitter {
  Point at;
  double mass = 0;
};

/// The stream function is a polynomial in each cell, one degree above the velocity. One global
/// least-squares problem fits its curl to the velocity, and penalises its jumps across faces and
/// its mismatch with the mass flux through the walls. Where the flow compresses the gas, the fit
/// gives its divergence-free part.
struct StreamFunction {
  /// `velocities` has a column for each component of each part, and is by cell and basis function.
  StreamFunction(const Space& space, const std::vector<CellBasis>& bases, const NodeData& data,
                 const Matrix& velocities, const Matrix& fluxes);

  Matrix coefficients;  ///< by cell and basis function, with a column for each part
  std::vector<std::vector<Emitter>> emitters;  ///< for each part
};

/// The correction to a cell's polynomial at `z`: the sum of the jumps at the emitters' branch cuts
/// that lie between the cell's centre and `z`.
double jumpsFrom(Point center, Point z, const std::vector<Emitter>& emitters, Point axis);

}  // namespace rarefied::kinetic
