// The weight of the Tikhonov term, from pass to pass.
#pragma once

#include "rarefied/mfs/walls/domain.h"

namespace rarefied::mfs {

/// A pass has stalled if it leaves more than this share of the best estimate before it.
inline constexpr double stallRatio = 0.8;

/// It must be far below the tolerance over the norm of the strengths.
class TikhonovWeight {
public:
  TikhonovWeight(const GasDomain& domain, double tolerance);

  double value() const;

  /// Narrow gaps build up pressures, and so strengths, far above the usual. `pressure` is that on
  /// the walls, in units of the viscous stress.
  void allowFor(double pressure);
  /// Lowers it on a stall, and sooner if the term causes a real share of the residual.
  void learn(double estimate, double strength, double bestBefore);
  /// Lowers it at once if it may cause most of the residual. That costs little in a small matrix.
  void spare(double estimate, double strength);

private:
  double usual_, value_;
};

/// The term and the compression leave a smooth error, which moves loads more than its residual
/// shows. `strength` is the norm of the scaled unknowns.
double smoothError(double tikhonov, double strength);

}  // namespace rarefied::mfs
