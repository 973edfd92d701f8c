// The preconditioner: the discrete kinetic equation projected on a few velocity modes, and solved
// directly.
//
// Sweeps alone (source iteration) move information about one mean free path at a time, whereas this
// system carries it across the whole gas. It has the same cells, polynomials and upwind fluxes as
// the sweep, and so works at any Knudsen number: it is a consistent synthetic acceleration (Adams
// and Larsen, Prog. Nucl. Energy 40, 3, 2002).
#pragma once

#include "rarefied/kinetic/transport/absorber.h"
#include "rarefied/kinetic/transport/scattering.h"
#include "rarefied/linalg/block_cholesky.h"

namespace rarefied::kinetic {

/// The collision rate 1 / Kn, the angular frequency and the absorber's rate. Their unit is
/// sqrt(R T) / L.
struct Rates {
  double collision = 0, frequency = 0;
  std::shared_ptr<const std::vector<Matrix>> absorber;  ///< as `absorberOf` gives it

  /// The number of matrix columns for one problem: 1 if steady, else 2 (real and imaginary).
  int parts() const { return frequency == 0 ? 1 : 2; }
};

class MomentSystem {
public:
  /// Assembles and factorises the system. If rounding spoils a pivot in single precision, it calls
  /// `beforeDouble` and factorises again in double. Both callbacks may throw.
  MomentSystem(const Space& space, const Scattering& scattering, int degree, const Rates& rates,
               linalg::Precision precision, const std::function<void(double)>& progress,
               const std::function<void()>& beforeDouble);

  const Rates& rates() const { return rates_; }
  linalg::Precision precision() const { return precision_; }
  /// Whether an extra diagonal term fixes the level of the density, which the equations of a closed
  /// gas leave undetermined in a steady flow, and nearly so at a low frequency.
  bool pinned() const { return pinned_; }

  /// Applies the preconditioner. `change` is the change that one sweep made to the state, and this
  /// adds an estimate of the sum of all the changes that further sweeps would make. The velocity
  /// set and the collision rate may differ somewhat from those that the system was factorised with.
  void accelerate(const Scattering& scattering, double collisionRate, Matrix& change) const;

private:
  const Space& space_;
  int size_;  ///< the number of basis functions in a cell
  Rates rates_;
  linalg::Precision precision_;
  bool pinned_ = false;
  std::unique_ptr<linalg::BlockCholesky> factors_;
};

}  // namespace rarefied::kinetic
