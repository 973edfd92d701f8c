// The discrete kinetic equation at one degree and one resolution of velocity, and its solution.
//
// Its state is what a sweep needs: the walls' unknowns, then the moments that collisions keep. The
// solution is the state that a sweep leaves unchanged, and GMRES finds it.
#pragma once

#include "rarefied/kinetic/transport/moment_system.h"

namespace rarefied::kinetic {

/// Solutions, with `Rates::parts` columns each.
struct Flow {
  int degree = 0;
  Matrix walls;     ///< the walls' unknowns
  Matrix moments;   ///< the kept ones: by cell, moment and basis function
  Matrix stresses;  ///< likewise
  Matrix fluxes;    ///< `wallValues` rows for each node
  /// Of the first problem: the root mean square of the state, and of its remaining error.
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

  /// Iterates until each problem's error is below its `accuracies` times its state's size, or has
  /// stopped falling. `start`, of any degree and resolution, is a guess for the first problems.
  Flow solve(const MomentSystem& system, const Matrix& given, const std::vector<double>& accuracies,
             const Flow* start) const;

  /// Sweeps one batch of directions through a flow, and returns the record that `sweepBatch` makes.
  Vector record(const Flow& flow, const Matrix& given, int firstDirection, Record kind) const;

private:
  Matrix stateFrom(const Flow* flow, Eigen::Index columns) const;
  /// The state whose collisions give the source, with what the absorber takes left out.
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
  Vector weights_;  ///< turn the state into values whose norm is their root mean square
  /// The state of a uniform unit density, and the row that takes a state's mean density.
  Vector uniform_;
  Eigen::RowVectorXd meanDensity_;
};

}  // namespace rarefied::kinetic
