// The gas, divided at necks into subdomains.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/mfs/subdomains/necks.h"

namespace rarefied::mfs {

/// A piece of a subdomain's boundary: part of an edge of the whole domain, or one side of a neck.
struct SubdomainSide {
  std::shared_ptr<const Curve> curve;  ///< relative to the subdomain's origin
  /// On a neck, the edge at which it starts.
  int edge = 0;
  /// Parameters on the edge. Across the seam of a closed curve, `to` is above 1.
  double from = 0, to = 1;
  int neck = -1;
  bool backward = false;  ///< whether it runs from the neck's second end to its first
  double startRoom = 0;   ///< `Neck::End::room`, if it starts at the end of a neck

  double onEdge(double t) const {
    const double u = from + t * (to - from);
    return u > 1 ? u - 1 : u;
  }
};

/// It has the gas on its right.
using SideLoop = std::vector<SubdomainSide>;

struct Subdomain {
  Point origin;
  /// The holes, then the outer loop unless that is the outer circle.
  std::vector<SideLoop> loops;
  bool enclosed = true;

  Walls walls() const;
  /// Those that are necks, in the order of the loops.
  std::vector<const SubdomainSide*> interfaces() const;
};

struct Partition {
  std::vector<Neck> necks;
  /// For each neck, the subdomain on its right and the one on its left. They differ.
  std::vector<std::array<int, 2>> neighbours;
  std::vector<Subdomain> subdomains;
};

/// Necks with the same subdomain on both sides are left out, as are those that only close a pocket.
/// Subdomains that are equal but for a shift list their sides in the same order, and have their
/// origins at the same place in them.
Partition divide(const GasDomain& domain, const Walls& walls, std::vector<Neck> necks,
                 const std::function<void()>& pause);

/// The angle through which a curve turns, as seen from a point that is not on it.
double turnAround(const Curve& curve, Point center);

}  // namespace rarefied::mfs
