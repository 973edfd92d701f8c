// The preconditioner: the discrete kinetic equation projected on a few velocity modes, and solved
// directly.
//
// Sweeps alone move information one mean free path at a time. This system carries it across the
// whole gas. Since it has the very same cells and fluxes, it does so at any Knudsen number; it is a
// consistent synthetic acceleration (Adams and Larsen, Prog. Nucl. Energy 40, 3, 2002).
#pragma once

#include "rarefied/kinetic/transport/absorber.h"
#include "rarefied/kinetic/transport/scattering.h"
#include "rarefied/linalg/block_cholesky.h"

namespace rarefied::kinetic {

/// Per unit of L / sqrt(R T).
struct Rates {
  double collision = 0, frequency = 0;
  std::shared_ptr<const std::vector<Matrix>> absorber;  ///< as `absorberOf` gives it

  /// The columns that one problem takes.
  int parts() const { return frequency == 0 ? 1 : 2; }
};

class MomentSystem {
public:
  /// Single precision gives way to double if rounding spoils a pivot, and `beforeDouble` is then
  /// called first. Both callbacks may throw.
  MomentSystem(const Space& space, const Scattering& scattering, int degree, const Rates& rates,
               linalg::Precision precision, const std::function<void(double)>& progress,
               const std::function<void()>& beforeDouble);

  const Rates& rates() const { return rates_; }
  linalg::Precision precision() const { return precision_; }
  /// Whether the total mass of the gas is held by an extra term, as it is free or nearly so.
  bool pinned() const { return pinned_; }

  /// Adds to the change that a sweep made the estimate of all the changes still to come. The
  /// velocities and the collision rate may differ somewhat from those that it was made with.
  void accelerate(const Scattering& scattering, double collisionRate, Matrix& change) const;

private:
  const Space& space_;
  int size_;  ///< of the basis
  Rates rates_;
  linalg::Precision precision_;
  bool pinned_ = false;
  std::unique_ptr<linalg::BlockCholesky> factors_;
};

}  // namespace rarefied::kinetic
