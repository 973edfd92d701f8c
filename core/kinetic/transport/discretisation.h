// A mesh with its factorised preconditioners: what is costly to make, and is kept for reuse.
#pragma once

#include "rarefied/kinetic/transport/moment_system.h"

namespace rarefied::kinetic {

struct Discretisation {
  std::shared_ptr<const Space> space;
  /// The level of `resolutionAt` whose velocity set is used to estimate the cells' errors.
  int level = 0;

  /// The preconditioners at the space's degree and at one lower. Both are null until needed.
  std::unique_ptr<MomentSystem> high, low;
  /// The gas and the boundary conditions for which the preconditioners were factorised.
  Gas gas;
  std::vector<NodeKind> kinds;
  /// Set when a factorisation in single precision fails, so that later ones use double precision.
  bool needsDouble = false;
};

/// The velocity set of a level. Each level doubles the directions and adds one speed.
inline Resolution resolutionAt(int level) { return {8 << level, 4 + level}; }
inline constexpr int finestLevel = 6;

}  // namespace rarefied::kinetic
