// What is wanted of an estimate, and which cells to halve to get it.
//
// Besides the tolerance there are wishes: that a small load, and the stream function of a weak
// flow, be accurate relative to themselves. They are worth refining for, but do not count against
// convergence.
#pragma once

#include "rarefied/kinetic/adapt/estimate.h"

namespace rarefied::kinetic {

/// Whether the next set of velocities should be tried on this mesh.
bool wantsFinerVelocities(const Estimate& estimate, double tolerance);

/// Whether the cells leave a wish unmet.
bool wishesForFinerCells(const Estimate& estimate, double tolerance);

/// `layer` is the thickness of the oscillating viscous layer; in a steady flow it is infinite.
std::vector<Halvings> refinementOf(const Space& space, const Estimate& estimate, double tolerance,
                                   double layer, bool stalled);

}  // namespace rarefied::kinetic
