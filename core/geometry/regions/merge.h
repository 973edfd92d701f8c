// One overlay of shapes that meet, with their point contacts welded.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "rarefied/geometry/regions/arrangement.h"
#include "rarefied/geometry/regions/shape.h"

namespace rarefied::regions {

enum class Role : std::uint8_t {
  Solid,
  Cutter,     ///< gas that is taken out of the solids
  Island,     ///< a solid inside a cutter, which stays
  Enclosure,  ///< at most one, and the first
};

struct Parts {
  Shapes shapes;
  std::vector<Role> roles;

  void add(const Shape* shape, Role role) {
    shapes.push_back(shape);
    roles.push_back(role);
  }
};

/// Picks the rings that bound the gas, given the parts' polygons and the solid that they make.
using RingChoice =
    std::function<std::vector<VertexRing>(const Arrangement&, const PolygonSet& solid)>;

/// The counter-clockwise loops of the chosen rings. No gas passes a place where walls touch at a
/// point, and the solver needs walls apart, so a speck of solid is added there. Contacts
/// between shapes that merge with nothing else are noted in the context.
std::vector<Loop> merge(Parts parts, const RingChoice& choose, Context& context);

}  // namespace rarefied::regions
