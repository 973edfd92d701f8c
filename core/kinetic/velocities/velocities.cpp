#include "rarefied/kinetic/velocities/velocities.h"

#include <utility>

#include "rarefied/support/quadrature.h"

namespace rarefied::kinetic {
namespace {

/// Gauss's rule for the weight c exp(-c^2 / 2), by Stieltjes's procedure and the eigenvalues of the
/// Jacobi matrix. Beyond `fastest` the weight is lost in rounding.
std::pair<Vector, Vector> speedRule(int points) {
  constexpr double fastest = 14;
  static const std::vector<support::RulePoint> fine = support::gaussRule(100);
  SpeedProfile c(fine.size()), current(fine.size());
  for (Eigen::Index i = 0; i < c.size(); ++i) {
    c[i] = fastest * fine[i].at;
    current[i] = std::sqrt(fastest * fine[i].weight * c[i] * std::exp(-c[i] * c[i] / 2));
  }
  SpeedProfile previous = SpeedProfile::Zero(c.size());
  Vector diagonal(points), beside(points);
  for (int k = 0; k < points; ++k) {
    diagonal[k] = (c * current.square()).sum();
    const SpeedProfile next = (c - diagonal[k]) * current - (k > 0 ? beside[k - 1] : 0) * previous;
    beside[k] = next.matrix().norm();
    previous = std::exchange(current, next / beside[k]);
  }
  const Matrix vectors = linalg::diagonaliseTridiagonal(diagonal, beside);
  return {diagonal, vectors.row(0).cwiseAbs2()};
}

/// The coefficients of the normalised translational and internal energies in the normalised total
/// energy. Their squares are the shares of the heat capacity.
std::pair<double, double> energyShares(const Gas& gas) {
  const double capacity = 1.5 + gas.internalHeat;
  return {std::sqrt(1.5 / capacity), std::sqrt(gas.internalHeat / capacity)};
}

}  // namespace

Harmonics harmonicsOf(Point direction) {
  const Point twice = direction * direction;
  return (Harmonics() << 1, direction.real(), direction.imag(), twice.real(), twice.imag())
      .finished();
}

Velocities::Velocities(const Gas& gas, Resolution resolution, bool crowded)
    : functions(functionsOf(gas)) {
  const int n = resolution.directions;
  std::vector<support::RulePoint> angles = support::gaussRule(crowded ? n : 0);
  for (int i = 0; i < n && !crowded; ++i) angles.push_back({(i + 0.5) / n, 1.0 / n});
  for (const Point quarter : {Point(1, 0), Point(0, 1), Point(-1, 0), Point(0, -1)}) {
    for (const auto& [at, weight] : angles) {
      directions.push_back(quarter * std::polar(1.0, at * pi / 2));
      directionWeights.push_back(weight / 4);
    }
  }

  const auto [nodes, weights] = speedRule(resolution.speeds);
  speeds = nodes.replicate(functions, 1);
  speedWeights = weights.replicate(functions, 1);
  const auto only = [&](int function) {
    SpeedProfile profile = SpeedProfile::Zero(speeds.size());
    if (function < functions) profile.segment(function * speedCount(), speedCount()) = 1;
    return profile;
  };
  const SpeedProfile& c = speeds;
  const SpeedProfile plane = only(0), across = only(1), inner = only(2);
  const SpeedProfile translation = plane * (c * c - 2) / std::sqrt(6.0) + across / std::sqrt(3.0);
  const auto [outerShare, innerShare] = energyShares(gas);
  unitDensity = plane;
  unitTemperature = std::sqrt(1.5) * translation + std::sqrt(gas.internalHeat) * inner;

  const auto add = [&](const SpeedProfile& profile, int order, double kept) {
    const int first = families.empty() ? 0 : families.back().first + families.back().size();
    families.push_back({profile, order, kept, first});
  };
  // Each heat flux relaxes at the rate that gives its share of the conductivity.
  const double conductivity = gas.conductivity() / gas.knudsen;
  add(plane, 0, 1);
  add(outerShare * translation + innerShare * inner, 0, 1);
  add(plane * c, 1, 1);
  add(c * (plane * (c * c - 4) / std::sqrt(10.0) + across / std::sqrt(5.0)), 1,
      1 - 2.5 / (gas.translationalShare * conductivity));
  if (functions == 3) {
    add(innerShare * translation - outerShare * inner, 0, 1 - 1 / gas.collisionNumber);
    add(inner * c, 1, 1 - gas.internalHeat / ((1 - gas.translationalShare) * conductivity));
  }
  keptFamilies = static_cast<int>(families.size());
  add(plane * c * c / 2, 2, 0);
  add(std::sqrt(8.0 / 9) * across - plane * (c * c - 2) / 3, 0, 0);
  keptMoments = families[keptFamilies].first;
}

FlowFromMoments::FlowFromMoments(const Gas& gas)
    : matrix(Matrix::Zero(Count, keptMomentsOf(gas) + stressMoments)) {
  const auto [outerShare, innerShare] = energyShares(gas);
  matrix(Ux, VelocityX) = matrix(Uy, VelocityY) = 1;
  matrix(Qx, HeatFluxX) = matrix(Qy, HeatFluxY) = std::sqrt(2.5);
  matrix(Temperature, Energy) = outerShare / std::sqrt(1.5);
  if (functionsOf(gas) == 3) {
    matrix(Qx, InternalFluxX) = matrix(Qy, InternalFluxY) = std::sqrt(gas.internalHeat);
    matrix(Temperature, InternalEnergy) = innerShare / std::sqrt(1.5);
  }
  matrix.row(Pressure) = matrix.row(Temperature);
  matrix(Pressure, Density) = 1;
  matrix.bottomRightCorner(stressMoments, stressMoments).setIdentity();
}

}  // namespace rarefied::kinetic
