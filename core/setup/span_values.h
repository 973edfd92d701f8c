// The values that hold on one segment, once arrays and rules have had their say.
#pragma once

#include <array>
#include <cstdint>

#include "rarefied/setup/conditions.h"
#include "rarefied/setup/profile.h"

namespace rarefied {

/// The values that may vary along a piece.
enum Channel : std::uint8_t {
  Temperature,
  VelocityX,
  VelocityY,
  Accommodation,
  Pressure,
  Channels
};

/// What may not.
struct Regime {
  BoundaryType type = BoundaryType::Wall;
  double angularVelocity = 0;
  double inflow = 0;

  bool operator!=(const Regime& other) const {
    return type != other.type || angularVelocity != other.angularVelocity || inflow != other.inflow;
  }
};

struct SpanValues {
  Regime regime;
  std::array<Profile::Sample, Channels> channels{};
};

/// Throws InputError for an array of the wrong length, or a uniform value or rule out of range.
void checkConditions(const Geometry& geometry, const WallConditions& conditions);

/// Values that the boundary's type does not use are set to their defaults, so that they cut no
/// piece. Throws InputError for a value from an array that is out of range.
SpanValues valuesOn(const Geometry& geometry, const WallConditions& conditions, int wall, int piece,
                    const Span& span);

}  // namespace rarefied
