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
  EXPECT_EQ(viscosityWarning(Species::Argon, 100), "");
  EXPECT_EQ(viscosityWarning(Species::Xenon, 600), "");
  EXPECT_THAT(viscosityWarning(Species::Xenon, 150), HasSubstr("xenon is tabulated from 200"));
  EXPECT_THAT(viscosityWarning(Species::Helium, 900), HasSubstr("extrapolated to 900 K"));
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
