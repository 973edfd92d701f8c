// The boundary of the gas, measured for the placement of sources.
#pragma once

#include <vector>

#include "rarefied/geometry/search/wall_distance.h"
#include "rarefied/mfs/tuning.h"
#include "rarefied/mfs/walls/scale_profile.h"
#include "rarefied/solver/problem.h"

namespace rarefied::mfs {

/// Below this length, rounding in the coordinates spoils the distances between nodes and poles.
inline constexpr double shortestLength = 1e-10;

/// A corner whose gas fills more than this angle has a strongly singular stress.
inline constexpr double sharpAngle = 1.1 * pi;

/// A body is thin if its largest inscribed circle is less than this part of the one round it.
inline constexpr double thinness = 0.2;

/// Below this coupling, a corner behaves as without coupling except very near its tip.
inline constexpr double weakCoupling = 0.1;

/// The distance from a corner's tip within which a weak coupling rules; 0 if it is not weak.
inline double weakCouplingReach(const Gas& gas) {
  return std::abs(gas.coupling) < weakCoupling ? gas.coupling * gas.coupling * gas.knudsen : 0;
}

/// Where two pieces meet.
struct Joint {
  Point at;
  double gasAngle = pi;
  Point intoSolid;       ///< the unit bisector
  bool singular = true;  ///< false on the seam of a smooth closed curve, and at an interface
  double scale = 0;      ///< of the flow, where an interface meets a wall; 0 at any other joint

  bool sharp() const { return gasAngle > sharpAngle; }
};

/// One piece of a rim.
struct RimEdge {
  const Curve* curve = nullptr;
  int rim = 0;
  int piece = 0;
  double length = 0;
  Joint start, end;
  int previous = 0;  ///< the edge that ends at `start`
  int next = 0;
  bool open = false;      ///< an opening or a line of symmetry, in one of the problem's walls
  bool mirror = false;    ///< a line of symmetry
  int interface = -1;     ///< which of a subdomain's interfaces it is, if it is one
  int group = 0;          ///< the edges of a group are judged together: those of one wall
  double errorScale = 0;  ///< the length against which its residual is judged

  bool straight() const { return dynamic_cast<const Line*>(curve) != nullptr; }
  /// Whether it is a smooth closed curve.
  bool seamless() const { return !start.singular && start.scale == 0; }
  /// Null if neither joint is singular.
  const Joint* nearerSingularity(Point z) const {
    if (start.singular != end.singular) return start.singular ? &start : &end;
    if (!start.singular) return nullptr;
    return std::norm(z - start.at) <= std::norm(z - end.at) ? &start : &end;
  }
};

/// A place in the solid, and its distance from the wall.
struct Site {
  Point at;
  double depth = 0;
};

/// A wall, or the outer circle.
struct Rim {
  WallDistance distance;
  double radius = 0;  ///< of a circle round it, about its centroid
  bool outermost = false;
  bool ring = false;  ///< a whole circle, with smooth data and nothing close: single poles do
  int pieces = 0;
  Site core{};  ///< the deepest place found in a body

  /// Whether a body has no room for a point source that the wall would see as smooth.
  bool thin() const { return core.depth < thinness * radius; }
};

/// What an edge of a subdomain takes over from the whole domain.
struct Inheritance {
  bool interface = false;
  int wall = 0;           ///< of the whole problem
  double errorScale = 0;  ///< on that wall
  double startScale = 0;  ///< `Joint::scale`
};

/// The problem's walls in their order, then the outer circle unless there is an enclosure.
class GasDomain {
public:
  /// `pause` is called for each edge, and may throw.
  explicit GasDomain(const Problem& problem, const Tuning& tuning = {},
                     const std::function<void()>& pause = {});
  /// A subdomain of `whole`, with an entry for each edge.
  GasDomain(const Problem& problem, const GasDomain& whole,
            const std::vector<Inheritance>& inherited);

  const Tuning& tuning() const { return tuning_; }
  const std::vector<Rim>& rims() const { return rims_; }
  const std::vector<RimEdge>& edges() const { return edges_; }

  const ScaleProfile& profileOf(const RimEdge& edge) const {
    return profiles_[&edge - edges_.data()];
  }
  const Gas& gas() const { return gas_; }
  bool hasOpenings() const { return hasOpenings_; }
  bool isSubdomain() const { return isSubdomain_; }
  int groups() const { return groups_; }
  /// Four times the area of the gas over its perimeter: twice the width of a long channel.
  double hydraulicDiameter() const { return hydraulicDiameter_; }

  /// The condition on an edge under the data of `problem`, which has this domain's walls.
  static WallState stateAt(const Problem& problem, const RimEdge& edge, double t, Point position);

  /// Whether `problem` is bounded by the very curves that this domain was made from.
  bool bounds(const Problem& problem) const;

private:
  Tuning tuning_;
  Gas gas_;
  Walls walls_;
  double outerRadius_;
  bool hasOpenings_ = false, isSubdomain_ = false;
  int groups_ = 0;
  double hydraulicDiameter_ = 0;
  std::vector<Rim> rims_;
  std::vector<RimEdge> edges_;
  std::vector<ScaleProfile> profiles_;
};

}  // namespace rarefied::mfs
