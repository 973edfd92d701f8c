#include "rarefied/units/polyatomic.h"

#include <algorithm>
#include <array>
#include <vector>

#include "rarefied/geometry/point.h"
#include "rarefied/units/text.h"

namespace rarefied::units {
namespace {

/// The temperature at which the tables give a collision number, in K.
constexpr double roomTemperature = 293.15;

struct Row {
  double temperature;   ///< K
  double viscosity;     ///< micropascal seconds
  double conductivity;  ///< mW/(m K)
  double heatCapacity;  ///< at constant pressure, J/(kg K)
  double eucken;        ///< translation carries a conductivity of 3/2 this times mu R
};

struct Properties {
  const char* name;
  double molarMass;        ///< g/mol
  double collisionNumber;  ///< at `roomTemperature`
  double wellDepth;  ///< of the potential between two molecules, over Boltzmann's constant, in K
  std::vector<Row> rows;
};

// Zero-density limits of the correlations that docs/model.md names, as are the sources of the
// collision numbers.
const Properties& propertiesOf(Species species) {
  static const std::array<Properties, 5> table{{
      {"air",
       28.96546,
       2.74,
       99.5,
       {{77, 5.4792, 7.0592, 1002.2, 2.09},
        {100, 7.0956, 9.359, 1002.2, 2.13},
        {125, 8.7688, 11.768, 1002.2, 2.17},
        {150, 10.359, 14.083, 1002.2, 2.2},
        {200, 13.316, 18.453, 1002.4, 2.24},
        {250, 16.022, 22.526, 1003.0, 2.26},
        {300, 18.523, 26.353, 1004.8, 2.29},
        {350, 20.854, 29.977, 1008.1, 2.3},
        {400, 23.044, 33.43, 1013.3, 2.31},
        {500, 27.08, 39.927, 1029.4, 2.33},
        {600, 30.76, 45.997, 1050.9, 2.35},
        {700, 34.168, 51.743, 1074.7, 2.36},
        {800, 37.363, 57.238, 1098.5, 2.36},
        {1000, 43.275, 67.669, 1140.9, 2.38}}},
      {"nitrogen",
       28.01348,
       2.74,
       97.53,
       {{77, 5.3406, 7.0035, 1038.9, 2.09},
        {100, 6.9035, 9.2775, 1038.9, 2.13},
        {125, 8.5174, 11.657, 1038.9, 2.17},
        {150, 10.048, 13.938, 1039, 2.2},
        {200, 12.889, 18.231, 1039.0, 2.24},
        {250, 15.483, 22.212, 1039.2, 2.27},
        {300, 17.877, 25.936, 1039.7, 2.29},
        {350, 20.107, 29.448, 1041.2, 2.3},
        {400, 22.2, 32.782, 1044.1, 2.32},
        {500, 26.056, 39.024, 1055.9, 2.34},
        {600, 29.572, 44.825, 1074.8, 2.35},
        {700, 32.828, 50.292, 1097.9, 2.36},
        {800, 35.883, 55.502, 1122.1, 2.37},
        {1000, 41.54, 65.354, 1167.3, 2.38}}},
      {"oxygen",
       31.9988,
       1.77,
       107.4,
       {{77, 5.9141, 6.6771, 909.96, 2.08},
        {100, 7.7024, 8.9433, 909.85, 2.12},
        {125, 9.568, 11.35, 909.79, 2.16},
        {150, 11.352, 13.69, 909.79, 2.19},
        {200, 14.693, 18.17, 910.25, 2.23},
        {250, 17.772, 22.409, 912.57, 2.26},
        {300, 20.631, 26.44, 918.33, 2.28},
        {350, 23.304, 30.294, 927.99, 2.3},
        {400, 25.821, 33.994, 940.88, 2.31},
        {500, 30.47, 41.019, 971.7, 2.33},
        {600, 34.713, 47.64, 1003.0, 2.34},
        {700, 38.641, 53.947, 1030.8, 2.35},
        {800, 42.319, 60.002, 1054.4, 2.36},
        {1000, 49.107, 71.532, 1090, 2.37}}},
      {"hydrogen",
       2.01588,
       133,
       38,
       {{77, 3.3815, 53.844, 10623, 2.5},
        {100, 4.1149, 68.043, 11197, 2.5},
        {125, 4.8404, 84.268, 11929, 2.5},
        {150, 5.5126, 100.91, 12592, 2.5},
        {200, 6.7464, 132.82, 13531.0, 2.49},
        {250, 7.8779, 161.26, 14050.0, 2.5},
        {300, 8.9379, 186.56, 14310.0, 2.5},
        {350, 9.9444, 209.56, 14429.0, 2.5},
        {400, 10.908, 230.98, 14478.0, 2.5},
        {500, 12.738, 270.94, 14512.0, 2.5},
        {600, 14.467, 308.95, 14549.0, 2.5},
        {700, 16.118, 346.33, 14614, 2.5},
        {800, 17.705, 383.8, 14710, 2.5},
        {1000, 20.726, 460.32, 14992, 2.5}}},
      {"carbon dioxide",
       44.0098,
       1.08,
       244,
       {{150, 7.7287, 6.7372, 687.23, 2.07},
        {200, 10.142, 9.5807, 735.4, 2.12},
        {250, 12.581, 12.988, 791.6, 2.16},
        {300, 14.994, 16.719, 845.84, 2.19},
        {350, 17.347, 20.643, 895.12, 2.21},
        {400, 19.621, 24.673, 939.19, 2.23},
        {500, 23.91, 32.837, 1014.1, 2.26},
        {600, 27.864, 40.925, 1075.4, 2.28},
        {700, 31.523, 48.801, 1126.3, 2.3},
        {800, 34.935, 56.406, 1168.8, 2.32},
        {1000, 41.176, 70.752, 1234.1, 2.34}}},
  }};
  return table.at(static_cast<std::size_t>(species) - static_cast<std::size_t>(Species::Air));
}

/// The cubic in log T through the logarithms of the four nearest rows.
double interpolate(const Properties& gas, double Row::*column, double temperature) {
  const auto above = std::find_if(gas.rows.begin() + 2, gas.rows.end() - 2,
                                  [&](const Row& row) { return row.temperature > temperature; });
  double logarithm = 0;
  for (auto own = above - 2; own != above + 2; ++own) {
    double term = std::log((*own).*column);
    for (auto other = above - 2; other != above + 2; ++other) {
      if (other == own) continue;
      term *= std::log(temperature / other->temperature) /
              std::log(own->temperature / other->temperature);
    }
    logarithm += term;
  }
  return std::exp(logarithm);
}

/// Slow molecules attract each other for longer, and so exchange rotational energy in fewer
/// collisions. This is Parker's law for that, in the form that combustion codes use. No energy can
/// relax faster than the collisions come.
double collisionNumberAt(const Properties& gas, double temperature) {
  const auto rate = [&](double kelvin) {
    const double x = gas.wellDepth / kelvin;
    return 1 + pi * std::sqrt(pi * x) * (0.5 + x) + (2 + pi * pi / 4) * x;
  };
  return std::max(1.0, gas.collisionNumber * rate(roomTemperature) / rate(temperature));
}

/// The heat capacity is over R, and the conductivities over mu R.
GasState withConduction(GasState gas, double heatCapacity, double conductivity,
                        double translational) {
  gas.internalHeat = heatCapacity - 2.5;
  gas.prandtl = heatCapacity / conductivity;
  gas.translationalShare = translational / conductivity;
  return gas;
}

}  // namespace

bool isPolyatomic(Species species) {
  return species >= Species::Air && species <= Species::CarbonDioxide;
}

const char* nameOfPolyatomic(Species species) { return propertiesOf(species).name; }

TemperatureRange polyatomicRange(Species species) {
  const std::vector<Row>& rows = propertiesOf(species).rows;
  return {rows.front().temperature, rows.back().temperature};
}

GasState polyatomicState(Species species, double pressure, double temperature) {
  const Properties& gas = propertiesOf(species);
  const TemperatureRange range = polyatomicRange(species);
  const double within = std::clamp(temperature, range.lowest, range.highest);
  const auto value = [&](double Row::*column) { return interpolate(gas, column, within); };
  const auto end = temperature < within ? gas.rows.begin() : gas.rows.end() - 2;
  const double exponent = std::log(end[1].viscosity / end[0].viscosity) /
                          std::log(end[1].temperature / end[0].temperature);
  const double viscosity = 1e-6 * value(&Row::viscosity);
  GasState state{1e-3 * gas.molarMass, viscosity * std::pow(temperature / within, exponent),
                 pressure, temperature};
  state.collisionNumber = collisionNumberAt(gas, temperature);
  const double constant = molarGasConstant / state.molarMass;
  return withConduction(state, value(&Row::heatCapacity) / constant,
                        1e-3 * value(&Row::conductivity) / (viscosity * constant),
                        1.5 * value(&Row::eucken));
}

GasState withInternalEnergy(GasState gas, double heatCapacityRatio, double collisionNumber,
                            std::optional<double> conductivity) {
  // A ratio that was typed as 1.667 or 1.67 means a monatomic gas.
  constexpr double leastInternalHeat = 0.02;
  // Internal energy diffuses about this many times as fast as momentum does.
  constexpr double diffusion = 1.32;
  const double unit = gas.viscosity * molarGasConstant / gas.molarMass;
  const double internal = 1 / (heatCapacityRatio - 1) - 1.5;
  if (internal < leastInternalHeat) {
    return conductivity ? withConduction(gas, 2.5, *conductivity / unit, *conductivity / unit)
                        : gas;
  }
  // The share of their difference that inelastic collisions take from one conductivity to the
  // other.
  const double exchange = (2.5 - diffusion) / (2 * collisionNumber + 5 * internal / 3 + diffusion);
  const double translational = 2.5 * (1.5 - internal * exchange);
  const double total =
      conductivity ? *conductivity / unit : translational + internal * diffusion * (1 + exchange);
  if (!(total > translational)) {
    throw InputError(text("The conductivity must be above the ", translational * unit,
                          " W/(m K) that translation alone carries in this gas, but is ",
                          total * unit, "."));
  }
  gas.collisionNumber = collisionNumber;
  return withConduction(gas, 2.5 + internal, total, translational);
}

}  // namespace rarefied::units
