#include "rarefied/units/gases.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <vector>

#include "rarefied/units/gas_limits.h"
#include "rarefied/units/polyatomic.h"
#include "rarefied/units/text.h"

namespace rarefied {
namespace {

struct Reading {
  double temperature;  ///< K
  double viscosity;    ///< micropascal seconds
};

struct Properties {
  const char* name;
  double molarMass;               ///< g/mol
  std::vector<Reading> readings;  ///< from cold to hot
  TemperatureRange handbook;      ///< where they are the handbook's
};

// Within the handbook's range, these are the low-pressure limits from M. L. Huber and A. H. Harvey,
// "Viscosity of Gases", CRC Handbook of Chemistry and Physics. Beyond it they follow the
// correlations that docs/model.md names, scaled to meet the handbook's last value.
const Properties& propertiesOf(Species species) {
  // clang-format off
  static const std::array<Properties, 5> table{{
      {"helium", 4.0026, {{77, 8.15}, {100, 9.6}, {200, 15.1}, {300, 19.9}, {400, 24.3}, {500, 28.3},
                          {600, 32.2}, {800, 39.41}, {1000, 46.14}}, {100, 600}},
      {"neon", 20.180, {{77, 11.92}, {100, 14.4}, {200, 24.1}, {300, 31.9}, {400, 38.6}, {500, 44.8},
                        {600, 50.6}, {800, 61.42}, {1000, 71.35}}, {100, 600}},
      {"argon", 39.948, {{77, 6.17}, {100, 8.1}, {200, 15.9}, {300, 22.7}, {400, 28.6}, {500, 33.9},
                         {600, 38.8}, {800, 47.59}, {1000, 55.41}}, {100, 600}},
      {"krypton", 83.798, {{77, 7.09}, {100, 8.94}, {140, 12.28}, {200, 17.4}, {300, 25.5},
                           {400, 32.9}, {500, 39.6}, {600, 45.8}, {800, 56.83}, {1000, 66.71}},
       {200, 600}},
      {"xenon", 131.29, {{100, 8.36}, {140, 11.21}, {200, 15.7}, {300, 23.2}, {400, 30.5},
                         {500, 37.2}, {600, 43.5}, {800, 54.87}, {1000, 65.05}}, {200, 600}},
  }};
  // clang-format on
  const auto index = static_cast<std::size_t>(species);
  if (index >= table.size()) throw InputError("Unknown gas " + std::to_string(index) + ".");
  return table[index];
}

bool holds(const TemperatureRange& range, double temperature) {
  return temperature >= range.lowest && temperature <= range.highest;
}

/// The polynomial in log T through the logarithms of the handbook's readings. Outside their range
/// it is the power law through the two nearest readings.
double viscosity(const Properties& gas, double temperature) {
  std::vector<Reading> used;
  if (holds(gas.handbook, temperature)) {
    std::copy_if(gas.readings.begin(), gas.readings.end(), std::back_inserter(used),
                 [&](const Reading& reading) { return holds(gas.handbook, reading.temperature); });
  } else {
    const auto above =
        std::find_if(gas.readings.begin() + 1, gas.readings.end() - 1,
                     [&](const Reading& reading) { return reading.temperature > temperature; });
    used = {*(above - 1), *above};
  }
  double logarithm = 0;
  for (const Reading& own : used) {
    double term = std::log(own.viscosity);
    for (const Reading& other : used) {
      if (&other == &own) continue;
      term *=
          std::log(temperature / other.temperature) / std::log(own.temperature / other.temperature);
    }
    logarithm += term;
  }
  return 1e-6 * std::exp(logarithm);
}

}  // namespace

GasState gasState(Species species, double pressure, double temperature) {
  units::requirePositive(pressure, "gas pressure", "Pa");
  units::requirePositive(temperature, "gas temperature", "K");
  if (units::isPolyatomic(species)) return units::polyatomicState(species, pressure, temperature);
  const Properties& gas = propertiesOf(species);
  return {1e-3 * gas.molarMass, viscosity(gas, temperature), pressure, temperature};
}

TemperatureRange viscosityRange(Species species) {
  if (units::isPolyatomic(species)) return units::polyatomicRange(species);
  const std::vector<Reading>& readings = propertiesOf(species).readings;
  return {readings.front().temperature, readings.back().temperature};
}

std::string viscosityWarning(Species species, double temperature) {
  const TemperatureRange range = viscosityRange(species);
  if (holds(range, temperature)) return {};
  return units::text(
      "The viscosity of ", units::nameOf(species), " is tabulated from ", range.lowest, " to ",
      range.highest, " K, and was extrapolated to ", temperature, " K. So ",
      units::isPolyatomic(species) ? "were its conductivity, heat capacity and bulk viscosity"
                                   : "was its conductivity",
      ". A custom gas takes values of your own.");
}

const char* units::nameOf(Species species) {
  return isPolyatomic(species) ? nameOfPolyatomic(species) : propertiesOf(species).name;
}

}  // namespace rarefied
