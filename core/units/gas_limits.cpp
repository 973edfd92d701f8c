#include "rarefied/units/gas_limits.h"

#include <array>
#include <cmath>

#include "rarefied/units/polyatomic.h"
#include "rarefied/units/text.h"

namespace rarefied::units {
namespace {

constexpr double atmosphere = 101325;  // Pa
/// The heat capacity of a linear molecule's rotation, over R, and the least of its vibration that
/// gets a warning.
constexpr double rotationalHeat = 1, notableVibration = 0.25;

struct Condensation {
  double temperature;  ///< at one atmosphere, in K; carbon dioxide turns solid there
  double latentHeat;   ///< J/mol
  double critical;     ///< the temperature above which no pressure condenses it, in K
};

/// In the order of `Species`.
constexpr std::array<Condensation, 10> condensations{{{4.22, 82, 5.2},
                                                      {27.1, 1730, 44.4},
                                                      {87.3, 6440, 150.7},
                                                      {119.7, 8970, 209.5},
                                                      {165.1, 12550, 289.7},
                                                      {81.7, 5930, 132.5},
                                                      {77.36, 5580, 126.2},
                                                      {90.19, 6820, 154.6},
                                                      {20.37, 900, 33.1},
                                                      {194.7, 25200, 304.1}}};

}  // namespace

std::string condensationWarning(Species species, const GasState& gas) {
  const Condensation& point = condensations.at(static_cast<std::size_t>(species));
  // The equation of Clausius and Clapeyron, with a constant latent heat.
  const double vapourPressure =
      atmosphere *
      std::exp(point.latentHeat / molarGasConstant * (1 / point.temperature - 1 / gas.temperature));
  if (gas.temperature >= point.critical || gas.pressure <= vapourPressure) return {};
  return text("At ", gas.temperature, " K, ", nameOf(species), " condenses at about ",
              vapourPressure, " Pa, so at ", gas.pressure,
              " Pa it is no gas. Lower GasPressure, or raise GasTemperature.");
}

std::string vibrationWarning(Species species, const GasState& gas) {
  if (gas.internalHeat < rotationalHeat + notableVibration) return {};
  return text("At ", gas.temperature, " K, the molecules of ", nameOf(species),
              " hold heat in vibration, which takes thousands of collisions to relax. The model "
              "lets it relax as fast as rotation, so damping and stiffness that come from "
              "compressing the gas are only rough.");
}

}  // namespace rarefied::units
