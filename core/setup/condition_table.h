// The table of conditions, from its text to rules.
#pragma once

#include <string>
#include <vector>

#include "rarefied/setup/conditions.h"
#include "rarefied/units/scales.h"

namespace rarefied::setup {

/// Each condition is eight cells: where, type, temperature, velocity, angular velocity, inflow,
/// pressure and accommodation. Values are divided by `scales`. The rules are appended to
/// `conditions`, whose arrays and layers must be set. Throws InputError, with the condition's
/// number.
void addTableRules(const std::vector<std::string>& cells,
                   const std::vector<std::string>& layerNames, const Geometry& geometry,
                   const Scales& scales, WallConditions& conditions);

/// The conditions whose type is solid or gas. They are needed before there are any walls.
std::vector<LayerFill> tableFills(const std::vector<std::string>& cells,
                                  const std::vector<std::string>& layerNames);

/// A warning for each condition that names a place and gives it nothing.
std::vector<std::string> blankConditionWarnings(const std::vector<std::string>& cells);

}  // namespace rarefied::setup
