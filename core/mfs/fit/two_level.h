// Least squares for many small bodies, by iteration.
//
// A direct solve grows as the power 1.5 of their number. But what they do to each other is smooth,
// so a rough factorisation of the whole carries it, and an exact one of each wall alone mends the
// rest. The two precondition a minimal-residual iteration on the true matrix.
#pragma once

#include "rarefied/linalg/least_squares.h"
#include "rarefied/mfs/fit/collocation.h"

namespace rarefied::mfs {

class TwoLevel {
public:
  /// The accuracy of the rough factorisation.
  static constexpr double roughness = 1e-2;
  /// Whether there are enough walls, and each is small enough, for this to be the faster.
  static bool suits(const GasDomain& domain, const Collocation& matrix);

  /// `tikhonov` is the weight for each wall alone.
  TwoLevel(const GasDomain& domain, const Collocation& matrix, double tikhonov);

  /// `tolerance` is that of the solve, and `error` that allowed in a sample of the flow. `pause` is
  /// called at each step, and may throw.
  Vector solve(const Collocation& matrix, const linalg::LeastSquares& rough, const Vector& targets,
               double tolerance, double error, const std::function<void()>& pause) const;

private:
  struct Block {
    Indices rows, columns;
    linalg::Householder qr;
  };

  Vector solveAlone(const Vector& targets, int columns) const;

  std::vector<Block> blocks_;
};

}  // namespace rarefied::mfs
