// A mesh with its factorised preconditioners: what is costly to make, and is kept for reuse.
#pragma once

#include "rarefied/kinetic/transport/moment_system.h"

namespace rarefied::kinetic {

struct Discretisation {
  std::shared_ptr<const Space> space;
  /// The step of `resolutionAt` at which the cells are judged.
  int level = 0;

  /// At the space's degree, and at one lower. Both are null until they are needed.
  std::unique_ptr<MomentSystem> high, low;
  /// What they were made for.
  Gas gas;
  std::vector<NodeKind> kinds;
  bool needsDouble = false;  ///< once single precision has failed
};

/// Each step has twice the directions and one more speed.
inline Resolution resolutionAt(int level) { return {8 << level, 4 + level}; }
inline constexpr int finestLevel = 6;

}  // namespace rarefied::kinetic
