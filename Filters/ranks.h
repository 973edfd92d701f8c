// What the MPI ranks share. Each solves the step that is shown, and fills its own piece of the
// grid. The other steps of a sweep are dealt out among them.
#pragma once

#include <string>

#include "blocks.h"

class vtkMultiProcessController;

namespace rarefied::plugin {

/// What came of one step of a sweep. Both are empty if it was not tried.
struct SweepStep {
  NamedArrays totals;
  std::string error;
};

class Ranks {
public:
  /// The ranks work together only when the request has a piece for each of them.
  explicit Ranks(int pieces);

  bool together() const { return controller_ != nullptr; }
  /// Whether a step of a sweep is this rank's to solve. They take turns, since neighbouring steps
  /// cost about the same.
  bool solves(std::size_t step) const;
  /// The blocks of all ranks, in the same order on each.
  Blocks gather(const Blocks& own) const;
  /// The error of the lowest rank that has one; empty if none has.
  std::string firstError(std::string own) const;
  /// Gives the first rank the steps that the others have solved.
  void collect(std::vector<SweepStep>& steps) const;

private:
  vtkMultiProcessController* controller_ = nullptr;
};

}  // namespace rarefied::plugin
