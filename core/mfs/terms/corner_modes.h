// The singular solutions of the model in a wedge.
#pragma once

#include <vector>

#include "rarefied/mfs/walls/domain.h"
#include "rarefied/model/expansion.h"

namespace rarefied::mfs {

/// The exponents below 1 that the wall conditions allow in a wedge of gas, for flows that are even
/// (or odd) about its bisector. Velocity and temperature vary as distance to these powers.
std::vector<double> wedgeExponents(const Gas& gas, double accommodation, double gasAngle,
                                   bool even);

/// Whether the tip at the start of an edge is so sharp that second-order wall conditions, without
/// coupling in the gas, turn its lowest exponent imaginary.
bool hasNoSolution(const Problem& problem, const RimEdge& edge);

/// Whether the data on two sides of a joint differ enough to need modes for the jump.
bool differ(const WallState& a, const WallState& b);

/// The modes to fit at the start of an edge, each of unit strength.
std::vector<CornerMode> cornerModes(const GasDomain& domain, const Problem& problem,
                                    const RimEdge& edge);
/// Those of all edges.
std::vector<CornerMode> cornerModes(const GasDomain& domain, const Problem& problem);

}  // namespace rarefied::mfs
