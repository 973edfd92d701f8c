// The constants of the linear CCR model.
#pragma once

#include <cmath>

#include "rarefied/geometry/point.h"

namespace rarefied {

struct Gas {
  double knudsen = 0.1;       ///< mu / (rho sqrt(R T) L), which is also the scaled viscosity
  double coupling = 0.4;      ///< alpha0 in the constitutive relations
  double wallCoupling = 0.4;  ///< alpha0 in the wall conditions
  double prandtl = 2.0 / 3;

  static Gas ccr(double knudsen) { return {knudsen}; }
  static Gas nsf(double knudsen) { return {knudsen, 0, 0}; }
  static Gas nsfSecondOrder(double knudsen) { return {knudsen, 0}; }

  /// kappa = cp Kn / Pr, with cp = 5/2.
  double conductivity() const { return 2.5 * knudsen / prandtl; }

  bool operator==(const Gas& other) const {
    return knudsen == other.knudsen && coupling == other.coupling &&
           wallCoupling == other.wallCoupling && prandtl == other.prandtl;
  }
};

/// The slip coefficient (varsigma) of a wall with the given accommodation.
inline double slipCoefficient(double accommodation) {
  return 0.8798 * accommodation / (2 - accommodation) * std::sqrt(2 / pi);
}

/// The temperature-jump coefficient (tau0) of a wall with the given accommodation.
inline double jumpCoefficient(double accommodation) {
  return 0.8503 * accommodation / (2 - accommodation) * std::sqrt(2 / pi);
}

}  // namespace rarefied
