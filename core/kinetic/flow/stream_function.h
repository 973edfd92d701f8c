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

/// In each cell a polynomial one degree above the velocity's. They are fitted together, by least
/// squares, to the velocity, to each other across faces, and to the flow through the walls. Of a
/// flow that compresses the gas, that gives the part without divergence.
struct StreamFunction {
  /// `velocities` has a column for each component of each part, and is by cell and basis function.
  StreamFunction(const Space& space, const std::vector<CellBasis>& bases, const NodeData& data,
                 const Matrix& velocities, const Matrix& fluxes);

  Matrix coefficients;  ///< by cell and basis function, with a column for each part
  std::vector<std::vector<Emitter>> emitters;  ///< for each part
};

/// What to add to a cell's polynomial at a point: the jumps between its centre and there.
double jumpsFrom(Point center, Point z, const std::vector<Emitter>& emitters, Point axis);

}  // namespace rarefied::kinetic
