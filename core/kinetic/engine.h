// The kinetic engine, which solves the linearised Shakhov equation by discrete ordinates in
// velocity and upwind discontinuous Galerkin in space. docs/kinetic_engine.md derives the method.
#pragma once

#include <memory>

#include "rarefied/solver/engine.h"

namespace rarefied::kinetic {

struct Discretisation;

/// Refines cells, degree and velocities until the tolerance is met. It keeps its mesh for the next
/// problem on the same walls, and its factorisations too while the Knudsen number moves little.
class KineticEngine final : public engine::Engine {
public:
  KineticEngine();
  ~KineticEngine() override;

  Solution solve(const Problem& problem, const SolveOptions& options) override;
  int factorisations() const override { return factorisations_; }

private:
  bool canStartFromKept(const Problem& problem, const SolveOptions& options) const;

  std::unique_ptr<Discretisation> kept_;
  /// The Knudsen number and the tolerance for which the kept mesh was first made.
  double knudsen_ = 0, tolerance_ = 0;
  int factorisations_ = 0;
};

}  // namespace rarefied::kinetic
