// Properties of gases, in SI units.
#pragma once

#include <cstdint>
#include <string>

namespace rarefied {

enum class Species : std::uint8_t {
  Helium,
  Neon,
  Argon,
  Krypton,
  Xenon,
  Air,
  Nitrogen,
  Oxygen,
  Hydrogen,
  CarbonDioxide
};

/// An ideal gas at rest: the state that the model perturbs. For a custom gas, fill it in.
struct GasState {
  double molarMass = 0;    ///< kg/mol
  double viscosity = 0;    ///< Pa s, at this temperature
  double pressure = 0;     ///< Pa
  double temperature = 0;  ///< K

  // As in `Gas`. These defaults are a monatomic gas's.
  double prandtl = 2.0 / 3;
  double internalHeat = 0;
  double translationalShare = 1;
  double collisionNumber = 1;
};

struct TemperatureRange {
  double lowest = 0, highest = 0;  ///< K
};

/// Throws InputError unless pressure and temperature are positive and finite.
GasState gasState(Species species, double pressure, double temperature);

/// Where the viscosity and the other properties rest on data. Beyond it the viscosity continues as
/// a power of the temperature, and the Prandtl number stays as it is at the range's end.
TemperatureRange viscosityRange(Species species);

/// A sentence for the user when the temperature is outside that range, or else an empty string.
std::string viscosityWarning(Species species, double temperature);

}  // namespace rarefied
