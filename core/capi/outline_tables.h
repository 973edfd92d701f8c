// Between the tables of an outline and the core's own types.
#pragma once

#include <memory>
#include <vector>

#include "rarefied/capi/data.h"
#include "rarefied/study/mesh.h"

namespace rarefied::capi {

/// Each polyline is a cell in the plane at that z, and a closed one ends at its own first point.
std::unique_ptr<rf_data> tablesOf(const std::vector<Polyline>& polylines, double z = 0);

/// Throws InputError for an array that an outline cannot have, or that does not fit the others.
study::InputMesh meshOf(const rf_data& outline);

}  // namespace rarefied::capi
