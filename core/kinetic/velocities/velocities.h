// The discrete molecular velocities (discrete ordinates), and the moments that collisions act on.
//
// The distribution is f0 (1 + h). Integrating out the velocity cz normal to the plane, and any
// internal energy, leaves two or three reduced functions of speed and direction: the components of
// h along 1, along (cz^2 - 1) / sqrt(2), and along the normalised internal energy. The linearised
// Shakhov collision term is (P - 1) h / Kn, where P projects h on a few orthonormal moments and
// multiplies each by the share of it that a collision keeps.
#pragma once

#include <vector>

#include "rarefied/kinetic/cells/basis.h"
#include "rarefied/model/gas.h"

namespace rarefied::kinetic {

/// A value for each reduced function and speed, with the speeds running fastest.
using SpeedProfile = Eigen::ArrayXd;

/// 1, cos a, sin a, cos 2a and sin 2a of the direction a.
inline constexpr int harmonicCount = 5;
using Harmonics = Eigen::Matrix<double, harmonicCount, 1>;
Harmonics harmonicsOf(Point direction);
inline bool isOdd(int harmonic) { return harmonic == 1 || harmonic == 2; }

/// Moments with the same dependence on speed. Each is `profile` times a harmonic of the direction:
/// a family of order 0 has one moment, and one of a higher order has two, the cosine and the sine.
struct MomentFamily {
  SpeedProfile profile;
  int order = 0;
  /// The share of the moment that survives a collision, which is 1 if it is conserved.
  double kept = 0;
  /// The index of the family's first moment.
  int first = 0;

  int size() const { return order == 0 ? 1 : 2; }
  int harmonic(int member) const { return order == 0 ? 0 : 2 * order - 1 + member; }
};

/// Indices of the moments. Those from `InternalEnergy` on exist only in a polyatomic gas. These are
/// the "kept" moments, which the collision term needs. The stresses follow them in the numbering;
/// collisions keep none of a stress, so they are computed only as results.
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

/// The size of the discrete velocity set.
struct Resolution {
  /// The number in each quadrant, which must be a multiple of the widest SIMD vector.
  int directions = 8;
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

  /// The h of a linearised Maxwellian with a unit change of density, and with one of temperature.
  /// The h for a velocity v is the speed times `unitDensity` times (direction . v).
  SpeedProfile unitDensity, unitTemperature;
};

/// The linear map from the moments at a point to the flow quantities there, in the engine's axes.
struct FlowFromMoments {
  explicit FlowFromMoments(const Gas& gas);

  /// Rows of `matrix`, which has a column for each moment, stresses included.
  enum Quantity { Ux, Uy, Qx, Qy, Pressure, Temperature, Normal, Shear, StressZZ, Count };
  Matrix matrix;
};

}  // namespace rarefied::kinetic
