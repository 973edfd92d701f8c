// What walls and openings send back into the gas.
//
// Each boundary node emits a given Maxwellian, corrected by one unknown y. At a wall, or where the
// velocity is given, y is the added density that lets exactly the given mass through. A pressure
// opening is a reservoir, and y is the reservoir's velocity along the normal. That follows the gas
// fully in a dense gas, where the opening then adds no resistance, and falls to zero in a rarefied
// one. A node that reflects specularly, in part (Maxwell's wall law) or wholly (symmetry), also
// emits the reflected molecules, whose values of h are further unknowns.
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

  /// The `rows()` that these arguments would give, without building the object.
  static Eigen::Index rowsFor(const std::vector<NodeKind>& kinds, const Gas& gas,
                              Resolution resolution);

  const Velocities& velocities() const { return velocities_; }
  const Modes& modes() const { return modes_; }
  Eigen::Index rows() const { return rows_; }
  const std::vector<Eigen::Index>& reflectedRows() const { return reflectedRows_; }
  bool closed() const { return closed_; }
  /// Row weights for the iteration's norm, with which each node's unknowns count about as much as
  /// one value of h.
  Vector weights() const;

  /// The Maxwellians that the nodes emit: the `given` ones, corrected by the y in `state`.
  Matrix maxwellians(const Matrix& state, const Matrix& given) const;
  /// Applies the boundary conditions after a sweep: computes the new boundary unknowns from the
  /// fluxes and the arriving molecules in `output`, and writes them to `output.state`.
  void scatter(const Matrix& state, const Matrix& given, SweepOutput& output) const;

  /// The flux of each mode that a node's unknowns carry into the gas.
  ModeVector fluxOf(int node, const Eigen::Ref<const Vector>& state) const;
  /// Adds to a node's unknowns their response to arriving molecules whose h has these coefficients
  /// in the modes.
  void addAnswer(int node, const ModeVector& arriving, Eigen::Ref<Vector> state) const;
  /// The matrix of `addAnswer` followed by `fluxOf`: column b is the flux of each mode that the
  /// node returns to the gas when a unit of mode b arrives.
  ModeMatrix returnedFlux(int node) const;

private:
  /// A node's "shape" is the function of velocity that y multiplies: the density mode, or at a
  /// reservoir the normal velocity. The flux of the shape is thus one of mass or of normal
  /// momentum.
  struct Node {
    /// The emitted flux of each mode, for y = 1.
    ModeVector flux;
    /// The y that results from a unit arriving flux of the shape.
    double answer = 0;
    /// The emitted flux of the shape, for y = 1.
    double ownFlux = 0;
    double specular = 0;
    bool reservoir = false;
    std::optional<Mirror> mirror;
  };

  /// Reflects arriving values of h in place, removes their net mass flux (which y accounts for),
  /// and scales them by the specular share. Each column is one reduced function and speed.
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
