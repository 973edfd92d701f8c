// What the MPI ranks share. Each solves the whole problem, and fills its own piece of the grid.
#pragma once

#include <string>

#include "boundary.h"

class vtkMultiProcessController;

namespace rarefied::plugin {

class Ranks {
public:
  /// The ranks work together only when the request has a piece for each of them.
  explicit Ranks(int pieces);

  bool together() const { return controller_ != nullptr; }
  /// The blocks of all ranks, in the same order on each.
  Blocks gather(const Blocks& own) const;
  /// The error of the lowest rank that has one; empty if none has.
  std::string firstError(std::string own) const;

private:
  vtkMultiProcessController* controller_ = nullptr;
};

}  // namespace rarefied::plugin
