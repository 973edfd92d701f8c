// The conditions at the wall nodes of a space, and the data that drives the gas.
#pragma once

#include <vector>

#include "rarefied/kinetic/transport/sweep.h"

namespace rarefied::kinetic {

/// The part of a node's boundary condition that enters the operator, not the right-hand side.
struct NodeKind {
  BoundaryType type = BoundaryType::Wall;
  double specular = 0;  ///< the share of molecules that a wall reflects like a mirror
  /// The index of the connected pressure opening that the node lies on, or -1.
  int opening = -1;
  /// The length of that opening.
  double width = 0;

  bool operator==(const NodeKind& other) const {
    return type == other.type && specular == other.specular;
  }
};

class NodeData {
public:
  /// Throws InputError for data out of range, and for steady data that cannot conserve mass.
  NodeData(const Space& space, const Problem& problem, double tolerance);

  const std::vector<WallState>& states() const { return states_; }
  const std::vector<NodeKind>& kinds() const { return kinds_; }
  /// Tables of loads have a row for each body, whole or cut by a line of symmetry, and then one for
  /// the enclosure or the outer circle.
  int bodies() const { return bodies_; }
  int rowOf(int solid) const {
    return solid < wholeBodies_ ? solid : solid == wholeBodies_ ? bodies_ : solid - 1;
  }
  int rowOfNode(std::size_t node) const { return rows_[node]; }
  int pressureOpenings() const { return pressureOpenings_; }

  /// The Maxwellians that the nodes emit under these conditions, in `wallValues` rows for each
  /// node. In a closed steady problem, the small imbalance of mass that quadrature leaves is
  /// removed.
  Vector maxwellians(const std::vector<WallState>& states) const;

private:
  void findOpenings();
  /// The total inflow and the total outflow that the given velocities prescribe.
  std::array<double, 2> givenFlows(const std::vector<WallState>& states) const;

  const Space* space_;
  std::vector<WallState> states_;
  std::vector<NodeKind> kinds_;
  std::vector<int> rows_;
  int bodies_ = 0, wholeBodies_ = 0, pressureOpenings_ = 0;
  bool conservesMass_ = false;
};

}  // namespace rarefied::kinetic
