// What walls and openings send back into the gas.
//
// A node emits its given Maxwellian, plus one unknown amount y. At a wall, or where the velocity is
// given, y is the density that lets exactly the given mass through. A pressure opening is a
// reservoir, and y is the speed with which it follows the gas along the normal: fully in a dense
// gas, where the opening then adds no resistance, and not at all in a rarefied one. A wall that is
// partly a mirror also emits the reflected molecules, which are further unknowns.
#pragma once

#include <optional>

#include "rarefied/kinetic/transport/node_data.h"
#include "rarefied/kinetic/velocities/mirror.h"
#include "rarefied/kinetic/velocities/modes.h"

namespace rarefied::kinetic {

/// The unknowns are the first `rows()` of a state: y at each node, then the reflected molecules.
class Scattering {
public:
  Scattering(const Space& space, const std::vector<NodeKind>& kinds, const Gas& gas,
             Resolution resolution);

  /// How many unknowns one would have.
  static Eigen::Index rowsFor(const std::vector<NodeKind>& kinds, const Gas& gas,
                              Resolution resolution);

  const Velocities& velocities() const { return velocities_; }
  const Modes& modes() const { return modes_; }
  Eigen::Index rows() const { return rows_; }
  const std::vector<Eigen::Index>& reflectedRows() const { return reflectedRows_; }
  bool closed() const { return closed_; }
  /// Factors that make each node's unknowns count about as much as one value of h.
  Vector weights() const;

  /// What the nodes emit, apart from reflected molecules.
  Matrix maxwellians(const Matrix& state, const Matrix& given) const;
  /// Replaces what a sweep left in the unknowns' rows by their new values.
  void scatter(const Matrix& state, const Matrix& given, SweepOutput& output) const;

  /// The flux of each mode that a node's unknowns carry into the gas.
  ModeVector fluxOf(int node, const Eigen::Ref<const Vector>& state) const;
  /// Adds the node's answer to gas that arrives with these amounts of the modes.
  void addAnswer(int node, const ModeVector& arriving, Eigen::Ref<Vector> state) const;
  /// Those two in one.
  ModeMatrix returnedFlux(int node) const;

private:
  struct Node {
    ModeVector flux;     ///< of each mode, for y = 1
    double answer = 0;   ///< y for a unit flux of its own shape that arrives
    double ownFlux = 0;  ///< that of its own shape, for y = 1
    double specular = 0;
    bool reservoir = false;
    std::optional<Mirror> mirror;
  };

  /// Arriving molecules become leaving ones that carry no net mass. A column is one speed's.
  void reflect(const Node& node, Eigen::Map<Matrix> molecules) const;
  double answerTo(const Node& node, const ModeVector& arriving) const;
  ModeVector reflectedFlux(const Node& node, const Eigen::Map<const Matrix>& molecules) const;
  Matrix reflectedModes(const Node& node, const ModeVector& arriving) const;

  const Space& space_;
  Velocities velocities_;
  Modes modes_;
  Eigen::Index pairs_, profiles_, rows_;
  std::vector<Node> nodes_;
  std::vector<Eigen::Index> reflectedRows_;
  bool closed_ = true;
};

}  // namespace rarefied::kinetic
