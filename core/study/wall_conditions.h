// From uniform values, input arrays and the panel's table to dimensionless wall conditions.
#pragma once

#include "rarefied/setup/conditions.h"
#include "rarefied/study/input.h"
#include "rarefied/study/properties.h"
#include "rarefied/units/scales.h"

namespace rarefied::study {

/// Throws InputError, with the column for a fault in the table.
WallConditions wallConditions(const Properties& properties, const JoinedInput& input,
                              const Geometry& geometry, const Scales& scales);

}  // namespace rarefied::study
