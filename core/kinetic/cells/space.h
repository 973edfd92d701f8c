// The discontinuous Galerkin space on a mesh: the local matrices, traces and quadrature nodes from
// which the sweep and the preconditioner assemble their equations.
//
// With upwind fluxes, the transport term of a cell for molecules in direction e is
//
//     e_x K_x + e_y K_y + (1/2) integral of |e . n| B B^T - integral over inflow of |e . n| B h
//
// where B holds the basis functions, K is the antisymmetric part of the matrix of the derivative,
// both integrals are over the cell's outline, and h is the upwind value. The first three terms
// multiply the cell's coefficients. In this form the scheme is stable and obeys Onsager's
// reciprocity, however inexact the quadrature on curved walls is.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/kinetic/cells/basis.h"
#include "rarefied/kinetic/cells/mesh.h"
#include "rarefied/linalg/block_pattern.h"

namespace rarefied::kinetic {

/// A quadrature point on the boundary.
struct WallNode {
  Point at, normal;  ///< into the gas
  double length = 0;
  int cell = 0, arc = 0;
  double t = 0;
};

struct Element {
  LocalFrame frame;
  std::array<Matrix, 2> skew;     ///< K, along each axis
  std::array<Matrix, 2> penalty;  ///< half the integral of B B^T over the faces normal to each axis
  std::vector<int> faces;
  int firstNode = 0, endNode = 0;
  bool singular = false;
  /// For each function of the highest degree, the share of its variation that is along x.
  Vector alongX;
};

/// The order in which to sweep the cells for one quadrant of directions. To save memory, a cell's
/// values of h occupy a slot of storage only until its downwind neighbours have read them.
struct SweepOrder {
  /// `cells` is in sweep order, and `slots` gives the slot of each cell by the cell's number.
  std::vector<int> cells, slots;
  int slotCount = 0;
};

/// The basis is hierarchical, so the leading rows and columns of the matrices serve every lower
/// degree too.
struct Space {
  Space(Mesh cells, int highestDegree);

  const GasBoundary& boundary() const { return mesh.boundary(); }

  Mesh mesh;
  int degree;
  std::vector<Face> faces;
  /// For each face and each of its two cells, the values of B at the face's Gauss points, one point
  /// in each column, times the square root of the point's weight.
  std::vector<std::array<Matrix, 2>> traces;
  std::vector<Element> elements;
  std::vector<WallNode> nodes;
  Matrix nodeValues;  ///< a column of B for each node
  std::array<SweepOrder, 4> orders;
  std::shared_ptr<const linalg::BlockPattern> pattern;
};

/// Which of a face's cells is upwind, for a quadrant of directions.
inline int upwindSide(const Face& face, int quadrant) {
  return risesAlong(face.axis, quadrant) ? 0 : 1;
}

/// One entry of `Space::traces`.
Matrix traceOn(const GasBoundary& boundary, const Face& face, const CellBasis& basis, int points);

}  // namespace rarefied::kinetic
