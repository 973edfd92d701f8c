// Specular reflection among discrete directions.
#pragma once

#include <vector>

#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

/// At a wall, one of each pair of opposite directions leaves and the other arrives, so values are
/// by pair. A mirror image falls between the directions. Each arriving one shares out its flux
/// among those that overlap its image, and a correction makes the first harmonic along the wall
/// exact. So the wall passes no mass, energy or shear, and obeys reciprocity.
class Mirror {
public:
  Mirror(const Velocities& velocities, Point normal);

  /// Turns arriving values into leaving ones.
  void reflect(Eigen::Ref<Vector> values) const;

  /// The leaving direction of a pair.
  Point leaving(const Velocities& velocities, int pair) const;
  /// Each pair's share of the flux; they add up to 1.
  const Vector& shares() const { return shares_; }

private:
  struct Overlap {
    int leaving, arriving;
    double weight;
  };

  Point normal_;
  Vector shares_;
  Vector sliding_;  ///< the leaving direction's part along the wall, with a mean square of 1
  std::vector<Overlap> overlaps_;
};

}  // namespace rarefied::kinetic
