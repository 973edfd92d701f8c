// The few functions of velocity on which the preconditioner solves the kinetic equation.
#pragma once

#include <utility>
#include <vector>

#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

struct Mode {
  SpeedProfile profile;
  int harmonic = 0;
  double rate = 0;  ///< of relaxation, over the collision rate
  /// Its coefficient in each kept moment that it has a part in.
  std::vector<std::pair<int, double>> moments;

  /// The factor that reversing the velocity gives it.
  double parity() const { return isOdd(harmonic) ? -1 : 1; }
};

inline constexpr int mostModes = 11;
using ModeVector = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, mostModes>;
using ModeMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, mostModes, mostModes>;

/// Stress, heat flux, velocity, energy and density: all that the Navier-Stokes-Fourier limit needs.
/// Those that relax come first and density last, which keeps the pivots away from zero.
class Modes {
public:
  explicit Modes(const Velocities& velocities);

  const std::vector<Mode>& list() const { return list_; }
  int size() const { return static_cast<int>(list_.size()); }
  int density() const { return size() - 1; }
  /// That of x; y follows it.
  int velocity() const { return size() - 4; }

  /// The flux along a unit normal of each mode times each other, carried by the molecules that move
  /// that way. The flux of all molecules is this less the same for the opposite normal.
  ModeMatrix halfFlux(Point normal) const;

private:
  std::vector<Mode> list_;
  ModeMatrix speedFluxes_;
  std::vector<Harmonics> harmonics_;
  std::vector<double> weights_;
};

}  // namespace rarefied::kinetic
