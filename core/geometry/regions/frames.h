// Warnings of a die edge, wafer or sheet frame that was taken for a wall.
#pragma once

#include "rarefied/geometry/regions/shape.h"

namespace rarefied::regions {

/// Warns if the largest body is a plain rectangle or disc that hides more than drilled holes or a
/// bore. Returns whether it did.
bool warnOfFrame(const Outermost& bodies, Context& context);

/// Warns if the enclosure is a plain rectangle or disc, and its bodies look like channels. Returns
/// whether it did.
bool warnOfChip(const Shape& enclosure, const Outermost& bodies, Context& context);

/// Warns of bodies that are solved although they are outside the frame round `GasPoint`.
void warnOfBodiesOutside(const Shape& frame, const std::vector<Loop>& bodies, Context& context);

/// Whether the shape is a circle, as a drilled hole is.
bool isRound(const Shape& shape);

/// "1 loop at (x, y, z)", or "3 loops, such as at (x, y, z)".
std::string counted(const Tally& tally, const std::string& noun, const Frame& frame);

}  // namespace rarefied::regions
