// An absorbing (sponge) layer inside the outer circle, which damps outgoing sound without an echo.
//
// It damps density, momentum and energy at one rate, which rises smoothly from zero with the
// radius. Since it damps pressure and velocity alike, it has the acoustic impedance of the gas.
#pragma once

#include "rarefied/kinetic/cells/space.h"

namespace rarefied::kinetic {

/// The number of moments that it damps. They are the first: density, energy and velocity.
inline constexpr int absorbedMoments = 4;

/// For each cell, the integral of the damping rate times B B^T, where B holds the basis functions.
/// The matrix is empty for a cell outside the layer, and the list is empty if there is no absorber.
std::vector<Matrix> absorberOf(const Space& space, const Problem& problem);

}  // namespace rarefied::kinetic
