// The adaptive solver.
#pragma once

#include <memory>

#include "rarefied/solver/problem.h"
#include "rarefied/solver/solution.h"

namespace rarefied {

/// Places sources and refines them until the tolerance is met. Throws InputError for a problem
/// that has no solution, LimitError and Aborted. A miss of the tolerance is not an error: see
/// `Solution::converged`.
Solution solve(const Problem& problem, const SolveOptions& options = {});

/// Like `solve`, but keeps the last factorisation. It is used again, while the error estimate
/// holds, for a problem with the same curve objects, gas, outer radius, boundary types and
/// accommodation: that is, when only streams, velocities, temperatures or pressures changed.
class Solver {
public:
  Solver();
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  Solution solve(const Problem& problem, const SolveOptions& options = {});

  /// How many factorisations this solver has made in its life.
  int factorisations() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace rarefied
