// The few functions of velocity on which the preconditioner solves the kinetic equation.
#pragma once

#include <utility>
#include <vector>

#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

/// A function of velocity: a profile in speed times one harmonic of the direction.
struct Mode {
  SpeedProfile profile;
  int harmonic = 0;
  /// Its relaxation rate, divided by the collision rate.
  double rate = 0;
  /// The kept moments of which it is a linear combination, each with its coefficient.
  std::vector<std::pair<int, double>> moments;

  /// 1 if the mode is even in the molecular velocity, and -1 if it is odd.
  double parity() const { return isOdd(harmonic) ? -1 : 1; }
};

inline constexpr int mostModes = 11;
using ModeVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, mostModes>;
using ModeMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, mostModes, mostModes>;

/// The modes are stress, heat flux, velocity, energy and density, which are all that the
/// Navier-Stokes-Fourier limit needs. Those that collisions relax come first and density last, an
/// order that keeps the pivots of the factorisation away from zero.
class Modes {
public:
  explicit Modes(const Velocities& velocities);

  const std::vector<Mode>& list() const { return list_; }
  int size() const { return static_cast<int>(list_.size()); }
  int density() const { return size() - 1; }
  /// The index of the x velocity's mode. The y velocity's is the next.
  int velocity() const { return size() - 4; }

  /// The half-range flux matrix for a unit normal n. Entry (a, b) is the sum of (c . n) times mode
  /// a times mode b over the velocities c with c . n > 0, with their quadrature weights. The full
  /// flux matrix is halfFlux(n) - halfFlux(-n).
  ModeMatrix halfFlux(Point normal) const;

private:
  std::vector<Mode> list_;
  ModeMatrix speedFluxes_;
  std::vector<Harmonics> harmonics_;
  std::vector<double> weights_;
};

}  // namespace rarefied::kinetic
