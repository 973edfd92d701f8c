// Air, nitrogen, oxygen, hydrogen and carbon dioxide, and a user's own polyatomic gas.
#pragma once

#include <optional>

#include "rarefied/units/gases.h"

namespace rarefied::units {

inline constexpr double molarGasConstant = 8.31446261815324;  // J/(mol K), exact in the SI

bool isPolyatomic(Species species);
const char* nameOfPolyatomic(Species species);
/// Where its tables have data.
TemperatureRange polyatomicRange(Species species);

/// Beyond `polyatomicRange` the viscosity continues as a power of the temperature, and the heat
/// capacity and Prandtl number stay as they are at its end.
GasState polyatomicState(Species species, double pressure, double temperature);

/// Fills in the heat capacity and conduction of a gas that is given by the user. `conductivity` is
/// in W/(m K); without it, Mason and Monchick's formula estimates it. Throws InputError if it is
/// less than translation alone carries.
GasState withInternalEnergy(GasState gas, double heatCapacityRatio, double collisionNumber,
                            std::optional<double> conductivity);

}  // namespace rarefied::units
