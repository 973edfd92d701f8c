// What a DXF block or a GDSII cell amounts to once everything in it is drawn.
#pragma once

#include <algorithm>
#include <string>

#include "rarefied/io/drawing.h"
#include "rarefied/io/text.h"

namespace rarefied::io {

/// Doubles, because nested arrays overflow any integer.
struct ExpandedSize {
  double entities = 1, points = 0, depth = 0;

  void include(const ExpandedSize& inner, double copies) {
    entities += copies * inner.entities;
    points += copies * inner.points;
    depth = std::max(depth, inner.depth + 1);
  }

  /// Throws LimitError. `parts` is what the format calls them.
  void check(const ReadLimits& limits, const std::string& parts) const {
    checkLimit(depth, limits.depth, ("levels of nested " + parts).c_str());
    checkLimit(entities, limits.entities, ("entities once its " + parts + " are expanded").c_str());
    checkLimit(points, limits.points, ("points once its " + parts + " are expanded").c_str());
  }
};

}  // namespace rarefied::io
