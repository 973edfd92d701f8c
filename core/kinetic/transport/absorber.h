// A ring of gas that swallows sound without an echo.
//
// It takes away density, momentum and energy at one rate, which rises smoothly from zero. Since it
// damps pressure and velocity alike, it has the impedance of the gas itself.
#pragma once

#include "rarefied/kinetic/cells/space.h"

namespace rarefied::kinetic {

/// The moments that it takes away: the first few.
inline constexpr int absorbedMoments = 4;

/// For each cell, the integral of the rate times B B^T; empty where there is none. The list is
/// empty if the problem has no absorber.
std::vector<Matrix> absorberOf(const Space& space, const Problem& problem);

}  // namespace rarefied::kinetic
