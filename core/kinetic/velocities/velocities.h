// The discrete molecular velocities, and the moments that collisions act on.
//
// The distribution is f0 (1 + h). Integrating out the velocity normal to the plane, and any
// internal energy, leaves two or three functions of speed and direction: the parts of h along 1,
// along (cz^2 - 1) / sqrt(2), and along the normalised internal energy. In orthonormal moments the
// linearised Shakhov collision term is (P - 1) h / Kn, where P keeps a share of each moment.
#pragma once

#include <vector>

#include "rarefied/kinetic/cells/basis.h"
#include "rarefied/model/gas.h"

namespace rarefied::kinetic {

/// A value for each function and speed, with the speeds running fastest.
using SpeedProfile = Eigen::ArrayXd;

/// 1, cos a, sin a, cos 2a and sin 2a of the direction a.
inline constexpr int harmonicCount = 5;
using Harmonics = Eigen::Matrix<double, harmonicCount, 1>;
Harmonics harmonicsOf(Point direction);
inline bool isOdd(int harmonic) { return harmonic == 1 || harmonic == 2; }

/// Moments that share a profile: one of order 0, or the cosine and sine of a higher order.
struct MomentFamily {
  SpeedProfile profile;
  int order = 0;
  double kept = 0;  ///< the share that a collision keeps
  int first = 0;    ///< its place among the moments

  int size() const { return order == 0 ? 1 : 2; }
  int harmonic(int member) const { return order == 0 ? 0 : 2 * order - 1 + member; }
};

/// Places among the moments. Those from `InternalEnergy` on exist only in a polyatomic gas. After
/// the moments that collisions keep come the stresses, which are wanted only as results.
enum Moment {
  Density,
  Energy,
  VelocityX,
  VelocityY,
  HeatFluxX,
  HeatFluxY,
  InternalEnergy,  ///< the difference between the translational and internal temperatures
  InternalFluxX,
  InternalFluxY
};
inline constexpr int stressMoments = 3;

/// How finely velocity space is cut.
struct Resolution {
  int directions = 8;  ///< in a quadrant; a multiple of the widest vector
  int speeds = 4;
};

inline int functionsOf(const Gas& gas) { return gas.internalHeat > 0 ? 3 : 2; }
inline int keptMomentsOf(const Gas& gas) {
  return gas.internalHeat > 0 ? InternalFluxY + 1 : InternalEnergy;
}

struct Velocities {
  /// With `crowded`, directions are Gauss points of each quadrant, and so crowd along the axes,
  /// where molecules fly far in a gap. Otherwise they are evenly spaced.
  Velocities(const Gas& gas, Resolution resolution, bool crowded);

  int speedCount() const { return static_cast<int>(speeds.size()) / functions; }
  int directionCount() const { return static_cast<int>(directions.size()); }

  int functions;
  SpeedProfile speeds, speedWeights;
  /// Counter-clockwise from +x, so that each is opposite the one half the list away.
  std::vector<Point> directions;
  std::vector<double> directionWeights;  ///< they add up to 1

  std::vector<MomentFamily> families;
  int keptFamilies = 0, keptMoments = 0;

  /// A Maxwellian's h for unit density and unit temperature; that for velocity v is the speed
  /// times `unitDensity` times (direction . v).
  SpeedProfile unitDensity, unitTemperature;
};

/// What follows from the moments of one place, in the engine's axes.
struct FlowFromMoments {
  explicit FlowFromMoments(const Gas& gas);

  /// Rows of `matrix`, which has a column for each moment, stresses included.
  enum Quantity { Ux, Uy, Qx, Qy, Pressure, Temperature, Normal, Shear, StressZZ, Count };
  Matrix matrix;
};

}  // namespace rarefied::kinetic
