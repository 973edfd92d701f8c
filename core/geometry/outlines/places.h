// The places that a message names.
#pragma once

#include <string_view>
#include <vector>

#include "rarefied/geometry/frame.h"

namespace rarefied::detail {

/// Every part of the core writes a place as `describe` does, after a word such as "at" or "near".
/// Other vectors, such as a velocity, follow their name and are not returned.
std::vector<Vector3> placesIn(std::string_view message);

}  // namespace rarefied::detail
