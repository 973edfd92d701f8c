// Closed polygons joined from an outline's segments, and the record of what was mended.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/outline.h"
#include "rarefied/geometry/segment.h"

namespace rarefied {

/// The part of an outline's segment that a side stands for.
struct Origin {
  int segment = 0;
  /// Where the side starts and ends, as fractions of the way from the segment's first point.
  std::array<double, 2> along{0, 1};

  Origin reversed() const { return {segment, {along[1], along[0]}}; }
};

/// A line that joins two points of a loop and is not on its outside.
struct InnerLine {
  Segment line;
  bool doubled = false;  ///< drawn twice, as is the side that two touching loops share
};

struct Loop {
  std::vector<Point> points;  ///< each once
  std::vector<PointKind> kinds;
  std::vector<Origin> origins;  ///< of the side that leaves each point
  std::vector<InnerLine> innerLines;
  double widestGap = 0;   ///< among those that were closed to make it
  int layer = 0;          ///< that has most of its length
  bool plate = false;     ///< an open curve that was given a thickness
  bool merged = false;    ///< made from more than one shape
  double finest = 1e300;  ///< a side longer than this is a feature, whatever the join tolerance
  std::optional<Point> crossing{};  ///< a place where it crosses itself past repair
  /// A point of a face that its inner lines tie to it. In an enclosure that may be gas or a body.
  std::optional<Point> tiedFace{};
  bool filled = false;  ///< the outer edge of an area that the drawing fills

  void reverse();
  /// Makes point `first` the first.
  void rotate(int first);
};

/// Lengths that govern healing, in the units of the plane.
struct Tolerances {
  double size = 1;              ///< the diameter of the smallest circle round the outline
  double join = 1e-4;           ///< the widest gap that is closed
  double rounding = 0;          ///< the error in a coordinate that its number format explains
  double smallestPart = 1e300;  ///< the size of the smallest connected curve, if that is known

  /// Places closer than this cannot be told apart, even after a trip through single precision. A
  /// part that is too small for such a trip has not made one, and is resolved more finely.
  double resolution() const {
    return std::max(std::min(2e-7 * size, 1e-4 * smallestPart), 3 * rounding);
  }
};

/// How often one kind of repair was made, and where the largest was.
struct Tally {
  int count = 0;
  double largest = -1;
  Point place;

  void add(Point where, double size = 0) {
    ++count;
    if (size <= largest) return;
    largest = size;
    place = where;
  }
};

struct Repairs {
  Tally gaps, zeroLength, doubled, zeroArea, strays, staircases, straightened;
  Tally knots{}, welds{}, additions{};

  /// One sentence, or nothing.
  std::string summary(const Frame& frame) const;
};

/// Closed counter-clockwise loops, which may still cross, and the open curves that are left over.
struct Joined {
  std::vector<Loop> loops;
  std::vector<std::vector<Point>> openCurves;
  /// Shapes thinner than the join tolerance, which count only as parts of larger ones.
  std::vector<Loop> thinLoops{};
};

/// `points` are the outline's, in the plane.
Joined joinLoops(const Outline& outline, const std::vector<Point>& points,
                 const Tolerances& tolerances, Repairs& repairs);

/// The loops that bound the gas, with the gas on their right: the bodies in order of appearance,
/// then any enclosure. Loops that overlap or abut are merged. Throws InputError if one crosses
/// itself, if two touch only at a point, or if an open curve looks like a wall with a gap in it.
struct Nested {
  std::vector<Loop> loops;
  int filledHoles = 0;
};
Nested nestLoops(Joined joined, Domain domain, const Tolerances& tolerances, const Frame& frame,
                 Repairs& repairs);

}  // namespace rarefied
