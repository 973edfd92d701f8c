// The warnings that hold for a result.
#pragma once

#include "rarefied/geometry/geometry.h"
#include "rarefied/study/result.h"

namespace rarefied::study {

/// Those on the outline come first, then those on the solve, the model, the grid and input arrays.
std::vector<std::string> notesOn(const StepResult& result, const Properties& properties,
                                 const Geometry& geometry);

}  // namespace rarefied::study
