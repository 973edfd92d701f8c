// The discontinuous Galerkin space on a mesh, as the tables that the equations are made from.
//
// With upwind fluxes, the transport term of a cell for molecules in direction e is
//
//     e_x K_x + e_y K_y + (1/2) integral of |e . n| B B^T - integral over inflow of |e . n| B h
//
// where B holds the basis functions and K is the antisymmetric part of the derivative. In this form
// the scheme is stable and obeys Onsager's reciprocity, however roughly curves are integrated.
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

/// The order of the cells for one quadrant of directions. A cell's molecules are kept in a slot
/// only until the cells downwind have read them.
struct SweepOrder {
  std::vector<int> cells, slots;  ///< the slots are by cell
  int slotCount = 0;
};

/// It serves every lower degree too, through the leading parts of its tables.
struct Space {
  Space(Mesh cells, int highestDegree);

  const GasBoundary& boundary() const { return mesh.boundary(); }

  Mesh mesh;
  int degree;
  std::vector<Face> faces;
  /// For each face and each of its cells, a column of B at each Gauss point, times the root of the
  /// point's weight.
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
