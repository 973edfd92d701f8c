// From line segments to dimensionless walls.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/outline.h"
#include "rarefied/geometry/walls.h"

namespace rarefied {

namespace regions {
struct Voids;
}

inline constexpr std::size_t maxSegments = 20'000'000;

/// What the shapes of a layer are, whatever their place would make them.
enum class Fill : std::uint8_t { Solid, Gas };

struct LayerFill {
  std::optional<int> layer{};  ///< empty for every layer
  Fill fill = Fill::Solid;

  bool operator==(const LayerFill& other) const {
    return layer == other.layer && fill == other.fill;
  }
};

struct GeometrySettings {
  Domain domain = Domain::External;
  double referenceLength = 0;       ///< in input units; 0 takes the smallest enclosing circle's
  std::optional<Vector3> center{};  ///< projected on the plane; empty takes that circle's
  double featureAngle = 30;         ///< degrees of turn that make a corner; 0 keeps the polygon
  double joinTolerance = 1e-4;      ///< the largest gap closed, relative to the outline's size
  /// A point in the gas. The smallest loop round it is the enclosure; in an external domain, loops
  /// round it are frames and are left out.
  std::optional<Vector3> gasPoint{};
  double lineThickness = 0;               ///< in input units; above 0, open curves become plates
  std::vector<LayerFill> fills{};         ///< later rows override earlier ones
  std::vector<std::string> layerNames{};  ///< for warnings, which otherwise give layers by number

  bool operator==(const GeometrySettings& other) const {
    return domain == other.domain && referenceLength == other.referenceLength &&
           center == other.center && featureAngle == other.featureAngle &&
           joinTolerance == other.joinTolerance && gasPoint == other.gasPoint &&
           lineThickness == other.lineThickness && fills == other.fills &&
           layerNames == other.layerNames;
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
  /// On shapes that were left out, or that may not mean what they were taken for.
  std::vector<std::string> warnings{};
  /// The holes inside the bodies, for the library's own use in finding their mass. It may be null.
  std::shared_ptr<const regions::Voids> voids{};
};

/// Finds the plane, joins, heals, merges and nests the loops, and rebuilds their curves. Throws
/// InputError, with the place in input coordinates and the setting that would help.
Geometry buildGeometry(const Outline& outline, const GeometrySettings& settings = {});

/// Throws InputError if a body reaches the outer circle, whose radius is in reference lengths.
/// An enclosed domain always passes.
void checkOuterRadius(const Geometry& geometry, double outerRadius);

/// The area that a wall encloses; negative for an enclosure.
double signedArea(const Wall& wall);

}  // namespace rarefied
