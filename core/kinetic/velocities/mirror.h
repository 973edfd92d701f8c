// Specular reflection among discrete directions.
#pragma once

#include <vector>

#include "rarefied/kinetic/velocities/velocities.h"

namespace rarefied::kinetic {

/// Specular reflection at one wall node. Of each pair of opposite directions, one leaves the wall
/// and the other arrives, so values are indexed by pair. The mirror image of a discrete direction
/// generally falls between two others. So each arriving direction divides its flux among the
/// leaving directions whose intervals of flux overlap its image, and a correction makes the
/// reflection exact for the tangential component of the direction. The mirror then passes no mass,
/// energy or shear stress, and obeys reciprocity.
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
  /// The tangential component of each leaving direction, scaled to a flux-weighted mean square of
  /// 1.
  Vector sliding_;
  std::vector<Overlap> overlaps_;
};

}  // namespace rarefied::kinetic
