// States in which a named gas is not the gas that the models describe.
#pragma once

#include <string>

#include "rarefied/units/gases.h"

namespace rarefied::units {

/// In lower case, as in a sentence.
const char* nameOf(Species species);

/// A sentence for the user if the pressure is above the vapour pressure, or else an empty string.
std::string condensationWarning(Species species, const GasState& gas);

/// A sentence for the user if the molecules' vibration holds much of the gas's heat, or else an
/// empty string. It matters where an oscillation compresses the gas.
std::string vibrationWarning(Species species, const GasState& gas);

}  // namespace rarefied::units
