// The boundary of the gas, turned to the engine's axes and cut into simple arcs.
#pragma once

#include <vector>

#include "rarefied/geometry/box.h"
#include "rarefied/solver/problem.h"

namespace rarefied::kinetic {

inline double coordinate(Point z, int axis) { return axis == 0 ? z.real() : z.imag(); }

/// Coordinates that differ by less than this part of the gas's extent are taken to be equal.
inline constexpr double coincidence = 1e-11;

/// A joint that turns by fewer radians than this is no corner.
inline constexpr double leastTurn = 0.3;

/// A stretch of a piece along which x and y each only rise or only fall, the tangent turns little,
/// and the wall data is nearly a cubic.
struct SimpleArc {
  int wall = 0, piece = 0;
  double from = 0, to = 1;
  bool straight = false;

  bool operator==(const SimpleArc& other) const {
    return wall == other.wall && piece == other.piece && from == other.from && to == other.to;
  }
};

/// Positions and vectors are in the engine's axes, which follow the longest straight walls: cells
/// can then be long and thin in a gap, and directions can crowd along it.
class GasBoundary {
public:
  explicit GasBoundary(const Problem& problem);

  /// The problem's walls, followed by the outer circle unless there is an enclosure.
  const Walls& walls() const { return walls_; }
  bool hasOuterCircle() const { return outerRadius_ > 0; }
  bool isOuterCircle(int wall) const { return hasOuterCircle() && walls_[wall].enclosure; }
  /// In order round each wall.
  const std::vector<SimpleArc>& arcs() const { return arcs_; }
  /// The engine's x axis, as a unit vector of the problem.
  Point axis() const { return axis_; }
  /// Whether most of the walls' length is parallel to an axis.
  bool aligned() const { return aligned_; }

  double perimeter(int wall) const { return perimeters_[wall]; }
  /// The length over which the flow varies at a wall: the smaller of the wall's radius and the
  /// gas's hydraulic diameter.
  double sizeOf(int wall) const { return sizes_[wall]; }
  /// The least `sizeOf` of any wall. Other comments call it the bodies' size.
  double size() const { return size_; }
  /// The diameter of the gas.
  double extent() const { return extent_; }
  double gasArea() const { return gasArea_; }

  /// Whether the flow may be singular in a box or on its edge: at a corner that juts into the gas,
  /// or where the conditions jump.
  bool isSingularIn(const Box& box) const;

  const Curve& curveOf(const SimpleArc& arc) const {
    return *walls_[arc.wall].pieces[arc.piece].curve;
  }
  Point at(const SimpleArc& arc, double t) const { return curveOf(arc).at(t) * std::conj(axis_); }
  Point derivative(const SimpleArc& arc, double t) const {
    return curveOf(arc).derivative(t) * std::conj(axis_);
  }
  /// The parameter between `from` and `to` at which the arc's coordinate `axis` equals `value`.
  double crossing(const SimpleArc& arc, double from, double to, int axis, double value) const;

  /// The boundary condition at a point of an arc, checked for range and with its velocity in the
  /// engine's axes. `problem` must have the walls that this boundary was made from.
  WallState stateAt(const Problem& problem, const SimpleArc& arc, double t) const;

  /// Whether it has the very same curves, arcs and singularities.
  bool operator==(const GasBoundary& other) const;

private:
  void measure();
  void chooseAxis(std::size_t ownWalls);
  void cutPiece(const Problem& problem, int wall, int piece);
  void findSingularities(const Problem& problem);

  Walls walls_;
  double outerRadius_;
  std::vector<SimpleArc> arcs_;
  std::vector<Point> singularities_;  ///< by rising x
  Point axis_{1, 0};
  bool aligned_ = false;
  std::vector<double> perimeters_, sizes_;
  double size_ = 0, extent_ = 0, gasArea_ = 0;
};

}  // namespace rarefied::kinetic
