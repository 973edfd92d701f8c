// Whether a solution can be trusted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rarefied/geometry/geometry.h"
#include "rarefied/results/regime.h"

namespace rarefied::results {

/// The warning for a solve that missed its tolerance, which the user knows as `property`.
std::optional<std::string> convergenceWarning(const Solution& solution, const Frame& frame,
                                              const std::string& property, double tolerance);

/// A sentence if the unit that a file states makes its walls too large for a rarefied gas device.
/// CAD programs write their default unit into a mask that is drawn in micrometres.
std::string unitWarning(const Geometry& geometry, double metersPerUnit);

/// A sentence for each way in which the model departs from the real gas.
std::vector<std::string> modelWarnings(const Results& results, const FlowRegime& regime);

/// A sentence for each part of a continuum model's flow whose error is known to exceed the
/// estimate.
std::vector<std::string> estimateWarnings(const Problem& problem, const FlowRegime& regime);

}  // namespace rarefied::results
