// From line segments to dimensionless walls.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/outline.h"
#include "rarefied/geometry/walls.h"

namespace rarefied {

inline constexpr std::size_t maxSegments = 20'000'000;

struct GeometrySettings {
  Domain domain = Domain::External;
  double referenceLength = 0;       ///< in input units; 0 takes the smallest enclosing circle's
  std::optional<Vector3> center{};  ///< projected on the plane; empty takes that circle's
  double featureAngle = 30;         ///< degrees of turn that make a corner; 0 keeps the polygon
  double joinTolerance = 1e-4;      ///< the largest gap closed, relative to the outline's size

  bool operator==(const GeometrySettings& other) const {
    return domain == other.domain && referenceLength == other.referenceLength &&
           center == other.center && featureAngle == other.featureAngle &&
           joinTolerance == other.joinTolerance;
  }
};

/// The stretch of a piece that stands for one segment of the outline.
struct Span {
  double from = 0, to = 1;              ///< the piece's parameter
  int segment = 0;                      ///< index in the outline
  int firstPoint = 0, secondPoint = 0;  ///< of that segment
  /// Where `from` and `to` are on the segment, as fractions of the way from its first point.
  std::array<double, 2> along{0, 1};
};

struct Geometry {
  /// Its origin is the centre and its length the reference length.
  Frame frame;
  /// Bodies in the order in which they first appear among the segments, then any enclosure.
  Walls walls;
  /// `spans[wall][piece]` covers that piece from 0 to 1, in order.
  std::vector<std::vector<std::vector<Span>>> spans;
  /// What healing changed, as one warning; empty if the outline was sound.
  std::string repairs;
  /// Loops inside a body, which the gas cannot reach. Filling them is not a repair.
  int filledHoles = 0;
  /// The sizes of the outline, against which arrays of wall data are checked.
  std::size_t pointCount = 0, segmentCount = 0;
};

/// Finds the plane, joins, heals and nests the loops, and rebuilds their curves. Throws InputError,
/// with the place in input coordinates and the setting that would help.
Geometry buildGeometry(const Outline& outline, const GeometrySettings& settings = {});

/// Throws InputError if a body reaches the outer circle, whose radius is in reference lengths.
/// An enclosed domain always passes.
void checkOuterRadius(const Geometry& geometry, double outerRadius);

/// The area that a wall encloses; negative for an enclosure.
double signedArea(const Wall& wall);

}  // namespace rarefied
