// The method of fundamental solutions, for CCR and the other continuum models.
#pragma once

#include <memory>
#include <optional>

#include "rarefied/mfs/tuning.h"
#include "rarefied/solver/engine.h"
#include "rarefied/solver/monitor.h"

namespace rarefied::mfs {

class GasDomain;
struct Division;
struct Fit;

/// Keeps its last factorisation, for a problem that differs only in streams, velocities,
/// temperatures or pressures.
class MfsEngine final : public engine::Engine {
public:
  explicit MfsEngine(const Tuning& tuning = {});
  ~MfsEngine() override;

  Solution solve(const Problem& problem, const SolveOptions& options) override;
  int factorisations() const override { return factorisations_; }

private:
  /// Each gives nothing if what is kept does not serve the problem.
  std::optional<Solution> reuseFit(const Problem& problem, const SolveOptions& options,
                                   engine::Monitor& monitor);
  std::optional<Solution> reuseDivision(const Problem& problem, const SolveOptions& options,
                                        engine::Monitor& monitor);
  Solution solveWhole(const Problem& problem, const SolveOptions& options,
                      engine::Monitor& monitor);
  /// The better of a divided solve that stalled, and a whole one in the time that is left.
  Solution retryWhole(Solution divided, const Problem& problem, const SolveOptions& options,
                      engine::Monitor& monitor);

  Tuning tuning_;
  std::unique_ptr<GasDomain> domain_;
  std::unique_ptr<Fit> fit_;
  std::unique_ptr<Division> division_;
  int factorisations_ = 0;
};

}  // namespace rarefied::mfs
