// The discrete kinetic equation at one degree and one resolution of velocity, and its solution.
//
// The unknown "state" is what a sweep needs as input: the boundary unknowns, then the moments that
// collisions keep. The solution is the fixed point of the sweep, which GMRES finds.
#pragma once

#include "rarefied/kinetic/transport/moment_system.h"

namespace rarefied::kinetic {

/// The solutions of one or more problems, with `Rates::parts` columns for each.
struct Flow {
  int degree = 0;
  Matrix walls;  ///< the walls' unknowns
  /// The moments that the collisions depend on, and then the stresses. The rows of both are ordered
  /// by cell, then by moment, and then by basis function.
  Matrix moments, stresses;
  Matrix fluxes;  ///< `wallValues` rows for each node
  /// For the first problem: the root mean square of the state, and that of the preconditioned
  /// residual, which estimates the error that the iteration has left.
  double magnitude = 0, error = 0;
  int iterations = 0;

  /// A cell's coefficients, with a column for each moment, stresses included.
  Matrix coefficients(int cell, Eigen::Index column) const;
};

class Transport {
public:
  /// `tick` is called before each sweep, and may throw.
  Transport(const Space& space, const Scattering& scattering, int degree, const Rates& rates,
            std::function<void()> tick);

  /// The vectors that GMRES keeps before it restarts.
  static constexpr int krylovVectors = 30;

  /// Solves one problem for each entry of `accuracies`, with the boundary Maxwellians `given`. Each
  /// is iterated until its error, relative to the size of its state, is below that entry or has
  /// stopped falling. `start` may be null; otherwise it is the initial guess for as many problems
  /// as it holds, and may be of any degree and velocity set.
  Flow solve(const MomentSystem& system, const Matrix& given, const std::vector<double>& accuracies,
             const Flow* start) const;

  /// Sweeps one batch of directions through a flow, and returns the record that `sweepBatch` makes.
  Vector record(const Flow& flow, const Matrix& given, int firstDirection, Record kind) const;

private:
  Matrix stateFrom(const Flow* flow, Eigen::Index columns) const;
  /// Reduces the moments of a state so that the collision source computed from them includes the
  /// absorber's damping term.
  Matrix lessAbsorbed(Matrix state) const;
  SweepInput inputFor(const Matrix& state, const Matrix& maxwellians) const;
  SweepOutput sweep(const Matrix& state, const Matrix& given, bool withStresses) const;
  void setMass(const Matrix& given, Matrix& state) const;
  void zeroMeanPressure(Matrix& state, Matrix& fluxes) const;

  const Space& space_;
  const Scattering& scattering_;
  int degree_;
  Eigen::Index size_, moments_, cellRows_;
  Rates rates_;
  std::function<void()> tick_;
  /// Row weights that make the Euclidean norm of a state the root mean square of its values.
  Vector weights_;
  /// The state of a uniform unit density, and the row vector that gives a state's mean density.
  Vector uniform_;
  Eigen::RowVectorXd meanDensity_;
};

}  // namespace rarefied::kinetic
