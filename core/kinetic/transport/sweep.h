// One upwind sweep of the cells, for as many directions as a vector register holds.
#pragma once

#include "rarefied/kinetic/cells/space.h"
#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

inline constexpr int lowestDegree = 2, highestDegree = 5;

/// At each wall node: the density, velocity and temperature of the Maxwellian that it emits; or the
/// net fluxes into the gas of mass, momentum and heat.
inline constexpr int wallValues = 4;

/// Matrices have a column for each problem, or at a frequency two: its real and imaginary parts.
struct SweepInput {
  const Space* space = nullptr;
  const Velocities* velocities = nullptr;
  int degree = 0;
  double collisionRate = 0, frequency = 0;
  /// Its last rows are the kept moments: by cell, then moment, then basis function.
  const Matrix* state = nullptr;
  const Matrix* maxwellians = nullptr;  ///< `wallValues` rows for each node
  /// For each node, the row of `state` where the molecules that it reflects start, or -1. They are
  /// by function and speed, then by pair of opposite directions.
  const std::vector<Eigen::Index>* reflected = nullptr;
};

/// A sweep adds to these.
struct SweepOutput {
  /// Laid out as the input's: the arriving molecules less the node's Maxwellian, and the moments.
  Matrix state;
  Matrix fluxes;    ///< `wallValues` rows for each node
  Matrix stresses;  ///< by cell, moment and basis function; left alone if empty
};

/// What a sweep can record of the basis functions of the highest degree.
enum class Record {
  Nothing,
  Coefficients,
  /// The sweep leaves those functions out, and records the residual that they would test.
  Residuals
};

/// The number of directions in a batch.
int batchSize();

/// Sweeps the directions from `first` on. With a `record` it writes, in place of the output, a
/// value for each cell, column, function and speed, highest basis function, and direction.
void sweepBatch(const SweepInput& input, int first, SweepOutput& output,
                Record record = Record::Nothing, double* recorded = nullptr);

}  // namespace rarefied::kinetic
