#include <gmock/gmock.h>

#include <cmath>

#include "rarefied/error.h"
#include "rarefied/units/scales.h"

namespace rarefied {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr std::array allSpecies{Species::Helium, Species::Neon, Species::Argon, Species::Krypton,
                                Species::Xenon};

double viscosity(Species species, double temperature) {
  return gasState(species, 1e5, temperature).viscosity;
}

TEST(Gases, ViscosityPassesThroughTheHandbookValues) {
  const std::array at300{19.9e-6, 31.9e-6, 22.7e-6, 25.5e-6, 23.2e-6};
  const std::array at600{32.2e-6, 50.6e-6, 38.8e-6, 45.8e-6, 43.5e-6};
  for (std::size_t i = 0; i < allSpecies.size(); ++i) {
    EXPECT_NEAR(viscosity(allSpecies[i], 300), at300[i], 1e-15);
    EXPECT_NEAR(viscosity(allSpecies[i], 600), at600[i], 1e-15);
  }
}

// Kinetic theory gives the exponent 1/2 for hard spheres and 1 for Maxwell molecules.
TEST(Gases, ViscosityRisesAsAPowerBetweenThoseOfKineticTheory) {
  for (const Species species : allSpecies) {
    for (int temperature = 50; temperature < 1500; ++temperature) {
      const double exponent =
          std::log(viscosity(species, temperature + 1) / viscosity(species, temperature)) /
          std::log1p(1.0 / temperature);
      ASSERT_GT(exponent, 0.5) << temperature;
      ASSERT_LT(exponent, 1.05) << temperature;
    }
  }
}

TEST(Gases, WarnsOutsideTheTable) {
  EXPECT_EQ(viscosityWarning(Species::Argon, 77), "");
  EXPECT_EQ(viscosityWarning(Species::Xenon, 1000), "");
  EXPECT_THAT(viscosityWarning(Species::Xenon, 90), HasSubstr("xenon is tabulated from 100"));
  EXPECT_THAT(viscosityWarning(Species::CarbonDioxide, 140), HasSubstr("from 150 to 1000 K"));
  EXPECT_THAT(viscosityWarning(Species::Helium, 1100),
              HasSubstr("extrapolated to 1100 K. So was its conductivity"));
}

// These temperatures lie between the rows of the tables.
TEST(Gases, FollowTheirCorrelationsBetweenTheRows) {
  struct Row {
    Species species;
    double kelvin, viscosity, conductivity;
  };
  for (const Row& row : {Row{Species::Air, 88, 6.2615e-6, 8.1687e-3},
                         {Species::Nitrogen, 175, 11.503e-6, 16.127e-3},
                         {Species::Oxygen, 900, 45.796e-6, 65.852e-3},
                         {Species::Hydrogen, 88, 3.7418e-6, 60.559e-3},
                         {Species::Hydrogen, 650, 15.301e-6, 327.67e-3},
                         {Species::CarbonDioxide, 175, 8.9287e-6, 8.0638e-3},
                         {Species::CarbonDioxide, 900, 38.141e-6, 63.723e-3}}) {
    const GasState gas = gasState(row.species, 1, row.kelvin);
    const double heatCapacity = (2.5 + gas.internalHeat) * 8.314462618 / gas.molarMass;
    EXPECT_NEAR(gas.viscosity / row.viscosity, 1, 2e-3) << row.kelvin;
    EXPECT_NEAR(heatCapacity * gas.viscosity / gas.prandtl / row.conductivity, 1, 5e-3)
        << row.kelvin;
  }
}

TEST(Gases, EveryKindOfEnergyRelaxesAndConductsAtEveryTemperature) {
  for (const Species species : {Species::Air, Species::Nitrogen, Species::Oxygen, Species::Hydrogen,
                                Species::CarbonDioxide}) {
    for (double temperature = 20; temperature < 3000; temperature *= 1.02) {
      const GasState gas = gasState(species, 1, temperature);
      ASSERT_GE(gas.collisionNumber, 1) << temperature;
      ASSERT_GT(gas.internalHeat, 0) << temperature;
      // Internal energy diffuses about as fast as momentum does.
      const double conductivity = (2.5 + gas.internalHeat) / gas.prandtl;
      ASSERT_NEAR((1 - gas.translationalShare) * conductivity / gas.internalHeat, 1.35, 0.25)
          << temperature;
    }
  }
}

TEST(Scales, MatchAGasWorkedByHand) {
  // R T = 90000, so the speed is 300 m/s and the density 0.01 kg/m^3.
  const GasState gas{8.31446261815324e-3 / 0.3, 3e-5, 900, 300};
  const Scales scales = siScales(gas, 1e-4);
  for (const auto& [value, expected] : {std::pair{scales.length, 1e-4},
                                        {scales.velocity, 300},
                                        {scales.pressure, 900},
                                        {scales.temperature, 300},
                                        {scales.density, 0.01},
                                        {scales.heatFlux, 2.7e5},
                                        {scales.vorticity, 3e6},
                                        {scales.streamFunction, 0.03},
                                        {scales.force, 0.09},
                                        {scales.torque, 9e-6},
                                        {scales.heatRate, 27},
                                        {scales.massFlow, 3e-4},
                                        {knudsenNumber(gas, 1e-4), 0.1},
                                        {meanFreePath(gas), 1.2533141373155e-5},
                                        {machNumber(3 / 300.0), 3 / std::sqrt(1.5e5)},
                                        {reynoldsNumber(3 / 300.0, 0.1), 0.01 * 3 * 1e-4 / 3e-5}}) {
    EXPECT_NEAR(value / expected, 1, 1e-12) << expected;
  }
}

TEST(Scales, GiveTheDensitiesOfTheGasesAtStandardConditions) {
  const std::array density{0.1786, 0.900, 1.784, 3.75, 5.89};
  for (std::size_t i = 0; i < allSpecies.size(); ++i) {
    const Scales scales = siScales(gasState(allSpecies[i], 101325, 273.15), 1);
    EXPECT_NEAR(scales.density / density[i], 1, 0.01);
  }
}

TEST(Scales, RefuseValuesOutOfRangeByName) {
  for (const double bad : {0.0, -1.0, HUGE_VAL, std::nan("")}) {
    const auto refuses = [](const auto& call, const char* name) {
      EXPECT_THAT(call, ThrowsMessage<InputError>(HasSubstr(name)));
    };
    refuses([&] { gasState(Species::Neon, bad, 300); }, "pressure");
    refuses([&] { gasState(Species::Neon, 1e5, bad); }, "temperature");
    refuses([&] { siScales({0.04, 2e-5, 1e5, 300}, bad); }, "length");
    refuses([&] { knudsenNumber({bad, 2e-5, 1e5, 300}, 1); }, "molar mass");
    refuses([&] { meanFreePath({0.04, bad, 1e5, 300}); }, "viscosity");
  }
}

TEST(Scales, WarnForEachWayOutOfTheLinearRange) {
  EXPECT_THAT(linearRangeWarnings({0.05, 0.1, 0.1}, 0.1), ElementsAre());
  EXPECT_THAT(linearRangeWarnings({0.2, 0, 0}, 1), ElementsAre(HasSubstr("Mach number is 0.1549")));
  EXPECT_THAT(linearRangeWarnings({0.02, 0, 0}, 0.01),
              ElementsAre(HasSubstr("Reynolds number is 2")));
  EXPECT_THAT(linearRangeWarnings({0, -0.25, 0.5}, 0.1),
              ElementsAre(HasSubstr("temperature departs from its reference by 25%"),
                          HasSubstr("pressure departs from its reference by 50%")));
}

}  // namespace
}  // namespace rarefied
