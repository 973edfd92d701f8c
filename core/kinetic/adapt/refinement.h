// The accuracy targets for an estimate, and the marking of cells for refinement to meet them.
//
// Besides the tolerance there are optional targets, called wishes: that a small load, and the
// stream function of a weak flow, be accurate relative to their own size, and that a picture of
// temperature show no cell edges. The engine refines for them while that is cheap, but a solution
// that misses them still counts as converged.
#pragma once

#include "rarefied/kinetic/adapt/estimate.h"

namespace rarefied::kinetic {

/// Whether the next set of velocities should be tried on this mesh.
bool wantsFinerVelocities(const Estimate& estimate, double tolerance);

/// Whether the mesh's error exceeds any of those optional targets.
bool wishesForFinerCells(const Estimate& estimate, double tolerance);

/// How often to halve each cell along each axis. `layer` is the thickness of the oscillating
/// viscous (Stokes) layer, which is infinite in a steady flow. `stalled` says that the last pass
/// gained little.
std::vector<Halvings> refinementOf(const Space& space, const Estimate& estimate, double tolerance,
                                   double layer, bool stalled);

}  // namespace rarefied::kinetic
