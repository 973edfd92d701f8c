// Range checks on properties. A panel only suggests a range, so a script can set any value.
#pragma once

#include "rarefied/geometry/frame.h"
#include "rarefied/support/checks.h"

namespace rarefied::study {

using support::require;
using support::requireFinite;
using support::requirePositive;
using support::requireWithin;
using support::text;

inline Vector3 finiteVector(const std::string& name, const Vector3& values) {
  return {requireFinite(name, values[0]), requireFinite(name, values[1]),
          requireFinite(name, values[2])};
}

}  // namespace rarefied::study
