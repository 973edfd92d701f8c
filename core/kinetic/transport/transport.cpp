#include "rarefied/kinetic/transport/transport.h"

#include <utility>

#include "rarefied/linalg/gmres.h"
#include "rarefied/support/threads.h"

namespace rarefied::kinetic {
namespace {

/// Iteration gives up after `mostRestarts` restarts of GMRES, or after one that leaves more than
/// `leastGain` of the error. Either rounding then dominates, or the preconditioner is ineffective.
constexpr int mostRestarts = 10;
constexpr double leastGain = 0.5;
/// GMRES aims at this fraction of the target, because its recursive estimate of the residual drifts
/// from the true residual.
constexpr double krylovMargin = 0.7;

}  // namespace

Matrix Flow::coefficients(int cell, Eigen::Index column) const {
  const Eigen::Index size = polynomials(degree);
  const Eigen::Index kept = stressMoments * moments.rows() / stresses.rows();
  Matrix all(size, kept + stressMoments);
  all << moments.col(column).segment(cell * kept * size, kept * size).reshaped(size, kept),
      stresses.col(column)
          .segment(cell * size * stressMoments, size * stressMoments)
          .reshaped(size, stressMoments);
  return all;
}

Transport::Transport(const Space& space, const Scattering& scattering, int degree,
                     const Rates& rates, std::function<void()> tick)
    : space_(space),
      scattering_(scattering),
      degree_(degree),
      size_(polynomials(degree)),
      moments_(scattering.velocities().keptMoments),
      cellRows_(count(space.elements) * moments_ * size_),
      rates_(rates),
      tick_(std::move(tick)),
      weights_(scattering.rows() + cellRows_),
      uniform_(Vector::Zero(weights_.size())),
      meanDensity_(Eigen::RowVectorXd::Zero(weights_.size())) {
  weights_.head(scattering.rows()) = scattering.weights();
  for (Eigen::Index cell = 0; cell < count(space.elements); ++cell) {
    const Eigen::Index row = scattering.rows() + cell * moments_ * size_;
    uniform_[row] = meanDensity_[row] = std::sqrt(space.elements[cell].frame.area);
    weights_.segment(row, moments_ * size_).setConstant(1 / uniform_[row]);
  }
  meanDensity_ /= meanDensity_.squaredNorm();
  uniform_.head(count(space.nodes)).setOnes();
  weights_ /= std::sqrt(count(space.elements) + count(space.nodes));
}

Matrix Transport::stateFrom(const Flow* flow, Eigen::Index columns) const {
  Matrix state = Matrix::Zero(weights_.size(), columns);
  if (flow == nullptr) return state;
  const Eigen::Index given = polynomials(flow->degree);
  const Eigen::Index shared = std::min(given, size_);
  // Reflected molecules cannot be carried over to other velocities.
  const Eigen::Index rows =
      flow->walls.rows() == scattering_.rows() ? scattering_.rows() : count(space_.nodes);
  for (Eigen::Index column = 0; column < std::min(columns, flow->walls.cols()); ++column) {
    state.col(column).head(rows) = flow->walls.col(column).head(rows);
    Eigen::Map<Matrix>(&state(scattering_.rows(), column), size_, cellRows_ / size_)
        .topRows(shared) =
        flow->moments.col(column).reshaped(given, cellRows_ / size_).topRows(shared);
  }
  return state;
}

Matrix Transport::lessAbsorbed(Matrix state) const {
  for (Eigen::Index cell = 0; cell < count(*rates_.absorber); ++cell) {
    const Matrix& rate = (*rates_.absorber)[cell];
    for (int moment = 0; moment < absorbedMoments && rate.size() > 0; ++moment) {
      auto own = state.middleRows(scattering_.rows() + (cell * moments_ + moment) * size_, size_);
      own -= rate.topLeftCorner(size_, size_) * own / rates_.collision;
    }
  }
  return state;
}

SweepInput Transport::inputFor(const Matrix& state, const Matrix& maxwellians) const {
  return {&space_,          &scattering_.velocities(),
          degree_,          rates_.collision,
          rates_.frequency, &state,
          &maxwellians,     &scattering_.reflectedRows()};
}

SweepOutput Transport::sweep(const Matrix& state, const Matrix& given, bool withStresses) const {
  const Matrix maxwellians = scattering_.maxwellians(state, given);
  const Matrix source = lessAbsorbed(state);
  const SweepInput input = inputFor(source, maxwellians);
  const int batch = batchSize();
  const int batches = scattering_.velocities().directionCount() / batch;
  // Each thread's batches are fixed, so that the same solve always adds in the same order.
  std::vector<SweepOutput> shares(std::min(support::threadCount(), batches));
  tick_();
  support::parallelFor(shares.size(), [&](std::size_t share) {
    SweepOutput& output = shares[share];
    output.state.setZero(state.rows(), state.cols());
    output.fluxes.setZero(given.rows(), state.cols());
    if (withStresses) output.stresses.setZero(cellRows_ / moments_ * stressMoments, state.cols());
    for (auto index = static_cast<int>(share); index < batches; index += count(shares)) {
      if (support::isCallingThread() && index >= count(shares)) tick_();
      sweepBatch(input, index * batch, output);
    }
  });
  SweepOutput sum = std::move(shares[0]);
  for (std::size_t share = 1; share < shares.size(); ++share) {
    sum.state += shares[share].state;
    sum.fluxes += shares[share].fluxes;
    sum.stresses += shares[share].stresses;
  }
  scattering_.scatter(state, given, sum);
  return sum;
}

Flow Transport::solve(const MomentSystem& system, const Matrix& given,
                      const std::vector<double>& accuracies, const Flow* start) const {
  const int parts = rates_.parts();
  const auto weighted = [&](Matrix change) {
    system.accelerate(scattering_, rates_.collision, change);
    if (system.pinned()) change -= uniform_ * (meanDensity_ * change).eval();
    return Matrix(weights_.asDiagonal() * change);
  };
  const auto apply = [&](const Matrix& vectors) {
    const Matrix state = weights_.cwiseInverse().asDiagonal() * vectors;
    return weighted(state - sweep(state, Matrix::Zero(given.rows(), state.cols()), false).state);
  };

  Flow flow{degree_, {}, {}, {}, {}};
  Matrix state = stateFrom(start, given.cols());
  if (system.pinned()) setMass(given, state);
  std::vector<double> before(accuracies.size(), std::numeric_limits<double>::infinity());
  for (int restart = 0;; ++restart) {
    SweepOutput output = sweep(state, given, true);
    const Matrix errors = weighted(output.state - state);
    std::vector<double> targets(accuracies.size(), std::numeric_limits<double>::infinity());
    bool done = true;
    for (Eigen::Index k = count(accuracies); k-- > 0;) {
      const auto own = errors.middleCols(parts * k, parts);
      flow.error = own.norm();
      flow.magnitude = (weights_.asDiagonal() * state.middleCols(parts * k, parts) + own).norm();
      const double target = accuracies[k] * flow.magnitude;
      if (!(flow.error > target && flow.error < leastGain * std::exchange(before[k], flow.error))) {
        continue;
      }
      targets[k] = krylovMargin * target;
      done = false;
    }
    if (done || restart == mostRestarts) {
      flow.fluxes = std::move(output.fluxes);
      flow.stresses = std::move(output.stresses);
      break;
    }
    const linalg::KrylovSolution step = linalg::gmres(apply, errors, parts, targets, krylovVectors);
    state += weights_.cwiseInverse().asDiagonal() * step.solutions;
    flow.iterations += step.iterations[0];
  }
  if (system.pinned() && rates_.frequency == 0) zeroMeanPressure(state, flow.fluxes);
  flow.walls = state.topRows(scattering_.rows());
  flow.moments = state.bottomRows(cellRows_);
  return flow;
}

// In a closed gas a uniform density is a null vector of the steady problem, so the iteration cannot
// determine the mean density and is kept from changing it. This sets it beforehand: to zero in a
// steady flow, and from the balance of mass with the given inflow in an oscillating one.
void Transport::setMass(const Matrix& given, Matrix& state) const {
  Eigen::RowVectorXd shift = -meanDensity_ * state;
  for (Eigen::Index k = 0; k < shift.size() && rates_.frequency > 0; k += 2) {
    double inflow = 0;
    for (Eigen::Index i = 0; i < count(space_.nodes); ++i) {
      const Point velocity(given(wallValues * i + 1, k), given(wallValues * i + 2, k));
      inflow += space_.nodes[i].length * dot(velocity, space_.nodes[i].normal);
    }
    shift[k + 1] -= inflow / (rates_.frequency * space_.boundary().gasArea());
  }
  state += uniform_ * shift;
}

// Fixes the free constant of a closed steady flow, by adding the uniform density that makes the
// mean normal stress on the enclosure or the outer circle zero.
void Transport::zeroMeanPressure(Matrix& state, Matrix& fluxes) const {
  const GasBoundary& boundary = space_.boundary();
  Eigen::RowVectorXd shift = Eigen::RowVectorXd::Zero(state.cols());
  double length = 0;
  for (Eigen::Index i = 0; i < count(space_.nodes); ++i) {
    const WallNode& node = space_.nodes[i];
    if (!boundary.walls()[boundary.arcs()[node.arc].wall].enclosure) continue;
    shift -= node.length * (node.normal.real() * fluxes.row(wallValues * i + 1) +
                            node.normal.imag() * fluxes.row(wallValues * i + 2));
    length += node.length;
  }
  shift /= length;
  state += uniform_ * shift;
  for (Eigen::Index i = 0; i < count(space_.nodes); ++i) {
    fluxes.row(wallValues * i + 1) += space_.nodes[i].normal.real() * shift;
    fluxes.row(wallValues * i + 2) += space_.nodes[i].normal.imag() * shift;
  }
}

Vector Transport::record(const Flow& flow, const Matrix& given, int firstDirection,
                         Record kind) const {
  const Matrix state = lessAbsorbed(stateFrom(&flow, given.cols()));
  const Matrix maxwellians = scattering_.maxwellians(state, given);
  Vector recorded(count(space_.elements) * given.cols() * scattering_.velocities().speeds.size() *
                  (degree_ + 1) * batchSize());
  SweepOutput unused;
  sweepBatch(inputFor(state, maxwellians), firstDirection, unused, kind, recorded.data());
  return recorded;
}

}  // namespace rarefied::kinetic
