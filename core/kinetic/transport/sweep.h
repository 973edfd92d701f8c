// One upwind sweep of the cells, for as many directions as a vector register holds.
#pragma once

#include "rarefied/kinetic/cells/space.h"
#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

inline constexpr int lowestDegree = 2, highestDegree = 5;

/// The number of values stored for each wall node. They are either the density, two velocity
/// components and temperature of the Maxwellian that it emits, or the net fluxes into the gas of
/// mass, two momentum components and heat.
inline constexpr int wallValues = 4;

/// What a sweep reads. Each matrix has one column for each problem, or two in an oscillating flow:
/// the real and the imaginary part.
struct SweepInput {
  const Space* space = nullptr;
  const Velocities* velocities = nullptr;
  int degree = 0;
  double collisionRate = 0, frequency = 0;
  /// Its last rows are the kept moments: by cell, then moment, then basis function.
  const Matrix* state = nullptr;
  const Matrix* maxwellians = nullptr;  ///< `wallValues` rows for each node
  /// For each node, the row of `state` at which its specularly reflected values of h start, or -1
  /// if it has none. They are ordered by reduced function and speed, then by pair of opposite
  /// directions.
  const std::vector<Eigen::Index>* reflected = nullptr;
};

/// A sweep adds to these.
struct SweepOutput {
  /// Laid out as the input's state. The rows of reflected values receive the arriving h less the
  /// node's Maxwellian, and the rows of moments receive the new moments.
  Matrix state;
  Matrix fluxes;    ///< `wallValues` rows for each node
  Matrix stresses;  ///< by cell, moment and basis function; left alone if empty
};

/// What a sweep can record, for the error estimate, about the basis functions of the highest
/// degree.
enum class Record {
  Nothing,
  Coefficients,
  /// The sweep solves at one degree lower, and records the residual of that solution tested with
  /// the functions of the highest degree.
  Residuals
};

/// The number of directions in a batch.
int batchSize();

/// Sweeps one batch of directions, starting at direction `first`. If `record` asks for a record,
/// `output` is left alone and `recorded` receives a value for each cell, column, reduced function
/// and speed, basis function of the highest degree, and direction, the last running fastest.
void sweepBatch(const SweepInput& input, int first, SweepOutput& output,
                Record record = Record::Nothing, double* recorded = nullptr);

}  // namespace rarefied::kinetic
