// Drawings and gases with known results that are easy to get wrong, and the limits on a long run.
#include <gmock/gmock.h>

#include <numeric>

#include "rarefied/error.h"
#include "rarefied/geometry/shapes.h"
#include "rarefied/study/study.h"

namespace rarefied {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

InputPart drawing(const std::string& name) {
  return inputOf(readDrawing(SOURCE_DIR "/tests/data/faults/" + name));
}

StudyOutput solved(const InputPart& input, PropertyValues properties = {}) {
  properties.try_emplace("GridResolution", PropertyValue{9, 9});
  return Study().run({input}, properties);
}

/// The area inside each wall.
std::vector<double> wallAreas(const StudyOutput& output) {
  std::vector<double> areas;
  std::size_t i = 0;
  for (const std::size_t end : output.wallEnds) {
    double twice = 0;
    for (++i; i < end; ++i) {
      const Vector3 &a = output.walls.points[i - 1], &b = output.walls.points[i];
      twice += a[0] * b[1] - a[1] * b[0];
    }
    areas.push_back(std::abs(twice) / 2);
  }
  return areas;
}

Polyline rectangleAt(double left, double right, double bottom, double top) {
  return {{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}, {}};
}

// The damping is the kinetic model's.
TEST(HardDrawings, TwoPlatesWithAThinFilmConverge) {
  const StudyOutput output = solved(
      drawing("squeeze-stalls.gds"),
      {{"Units", "SI"},
       {"Gas", "Air"},
       {"FreeStreamVelocity", {0, 0, 0}},
       {"Conditions", std::vector<std::string>{"body 0", "", "", "0 0.0001", "", "", "", ""}}});
  EXPECT_EQ(output.totals.number("Converged"), 1);
  EXPECT_THAT(wallAreas(output), testing::Pointwise(testing::DoubleNear(1e-6), {8000, 8000}));
  EXPECT_NEAR(output.totals.number("Damping") / 15.22, 1, 0.02);
}

TEST(HardDrawings, AGapClosingCombConverges) {
  const StudyOutput output = solved(drawing("slow-comb.gds"));
  EXPECT_EQ(output.totals.number("Converged"), 1);
  const std::vector<double> areas = wallAreas(output);
  EXPECT_EQ(areas.size(), 34);
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), 64000, 1e-6);
  EXPECT_NEAR(output.totals.number("Drag") / 0.8299, 1, 1e-3);
}

// The drag is that of the polygon through its points.
TEST(HardDrawings, AnAirfoilWithARippleConvergesAtAnyThickness) {
  const InputPart airfoil = drawing("cusp-stalls.dat");
  EXPECT_NEAR(solved(airfoil).totals.number("Drag") / 0.45385, 1, 1e-4);
  for (const double thickness : {0.5, 0.75, 1.0, 1.3, 1.7, 2.2}) {
    InputPart stretched = airfoil;
    for (Vector3& point : stretched.outline.points) point[1] *= thickness;
    EXPECT_EQ(solved(stretched).totals.number("Converged"), 1) << thickness;
  }
}

TEST(LongRuns, TheTimeLimitCoversTheWallsAndTheGrid) {
  const InputPart input = drawing("time-limit.dxf");
  Study study;
  const auto run = [&](double limit, int lines) {
    study.run({input},
              {{"TimeLimit", limit}, {"Tolerance", 0.1}, {"GridResolution", {1.0 * lines, 9}}});
  };
  EXPECT_THAT([&] { run(1e-9, 9); },
              ThrowsMessage<LimitError>(HasSubstr("TimeLimit of 1e-09 s while fitting the walls")));
  run(0, 9);
  EXPECT_THAT([&] { run(1e-9, 10); },
              ThrowsMessage<LimitError>(HasSubstr("while making the grid")));
}

TEST(LongRuns, AnAbortCoversTheWallsAndTheGrid) {
  const InputPart input = drawing("time-limit.dxf");
  Study study;
  const auto abortAfter = [&](int WorkCounts::*work) {
    const StudyMonitor monitor{
        [&](double /*done*/) { return work != nullptr && study.workCounts().*work == 0; }};
    EXPECT_THROW(study.run({input}, {}, {}, monitor), Aborted);
    return study.workCounts();
  };
  EXPECT_EQ(abortAfter(nullptr).geometries, 0);
  EXPECT_EQ(abortAfter(&WorkCounts::geometries).grids, 0);
  EXPECT_EQ(abortAfter(&WorkCounts::grids).grids, 1);
}

TEST(LongRuns, AnAbortCoversTheFillingOfTheGrid) {
  const std::vector<InputPart> input{{toOutline({shapes::circle()})}};
  Study study;
  study.run(input);
  // The solve and the grid are kept, so progress is reported once before the grid is filled.
  int calls = 0;
  EXPECT_THROW(study.run(input, {}, {}, {[&](double /*done*/) { return ++calls < 2; }}), Aborted);
  EXPECT_FALSE(study.solved());
}

/// A piston squeezes the gas between mirrors. The pressure in phase with its speed U is the bulk
/// viscosity times U over the length of the gas.
double bulkViscosity(const char* gas, double kelvin) {
  std::vector<std::string> conditions{"left", "", "", "1e-3 0", "", "", "", "1e-10"};
  for (const char* side : {"top", "bottom", "right"})
    conditions.insert(conditions.end(), {side, "symmetry", "", "", "", "", "", ""});
  Study study;
  study.run({{toOutline({rectangleAt(0, 1, 0, 1)})}}, {{"Domain", "Enclosed"},
                                                       {"Model", "Kinetic"},
                                                       {"Units", "SI"},
                                                       {"Gas", gas},
                                                       {"GasTemperature", kelvin},
                                                       {"GasPressure", 1e5},
                                                       {"MetersPerUnit", 1e-6},
                                                       {"Frequency", 1e5},
                                                       {"GridResolution", {9, 9}},
                                                       {"Conditions", conditions}});
  return study.sample({{0.7, 0.5, 0}}).arrays.number("Pressure") * 1e-6 / 1e-3;
}

// The ratios to the viscosity are those of Cantera's relaxation numbers, and Parker's law.
TEST(NamedGases, HaveTheirBulkViscosity) {
  EXPECT_NEAR(bulkViscosity("Hydrogen", 300) / 8.9379e-6 / 35.3, 1, 0.03);
  EXPECT_NEAR(bulkViscosity("Oxygen", 300) / 20.631e-6 / 0.49, 1, 0.03);
  const double nitrogen = bulkViscosity("Nitrogen", 300) / 17.877e-6;
  EXPECT_NEAR(bulkViscosity("Nitrogen", 200) / 12.889e-6 / nitrogen, 0.72, 0.02);
  // Rotation alone would give 1.6. Vibration holds a tenth as much heat again.
  EXPECT_NEAR(bulkViscosity("Nitrogen", 600) / 29.572e-6 / nitrogen, 1.6, 0.12);
}

StudyOutput heatedBetweenCylinders(const char* gas, double kelvin, PropertyValues more = {}) {
  more.insert({{"Domain", "Enclosed"},
               {"Units", "SI"},
               {"Gas", gas},
               {"GasTemperature", kelvin},
               {"GasPressure", 1e4},
               {"MetersPerUnit", 1e-2},
               {"WallTemperature", 1}});
  return solved({toOutline({shapes::circle(1), shapes::circle(std::exp(1.0))})}, more);
}

TEST(NamedGases, ConductAsMeasuredFromColdToHot) {
  for (const auto& [gas, kelvin, conductivity] : {std::tuple{"Nitrogen", 77, 7.0e-3},
                                                  {"Hydrogen", 77, 53.84e-3},
                                                  {"Carbon Dioxide", 1000, 70.75e-3}}) {
    const StudyOutput output = heatedBetweenCylinders(gas, kelvin);
    EXPECT_NEAR(output.totals.number("HeatRate") / (2 * pi * conductivity), 1, 2e-3) << gas;
    EXPECT_THAT(output.notes, Not(Contains(HasSubstr("extrapolated"))));
  }
}

TEST(NamedGases, WarnOfWhatTheyAreNot) {
  EXPECT_THAT(heatedBetweenCylinders("Air", 1200).notes, Contains(HasSubstr("its conductivity")));
  const auto condenses = Contains(HasSubstr("condenses at about"));
  EXPECT_THAT(heatedBetweenCylinders("Argon", 77, {{"GasPressure", 1e5}}).notes, condenses);
  EXPECT_THAT(heatedBetweenCylinders("Argon", 77).notes, Not(condenses));
  EXPECT_EQ(heatedBetweenCylinders("Argon", 77, {{"GasPressure", 1e5}}).totals.number("Valid"), 0);
  EXPECT_EQ(heatedBetweenCylinders("Argon", 77).totals.number("Valid"), 1);
  EXPECT_THAT(heatedBetweenCylinders("Helium", 300, {{"GasPressure", 1e7}}).notes, Not(condenses));

  const PropertyValues oscillating{
      {"Model", "Kinetic"}, {"KineticTolerance", 0.1}, {"GasPressure", 1}, {"Frequency", 100}};
  const auto vibrates = Contains(HasSubstr("vibration"));
  EXPECT_THAT(heatedBetweenCylinders("Carbon Dioxide", 300, oscillating).notes, vibrates);
  EXPECT_THAT(heatedBetweenCylinders("Oxygen", 300, oscillating).notes, Not(vibrates));
}

TEST(LowEstimates, AreWarnedOf) {
  const auto low = Contains(HasSubstr("times ErrorEstimate"));
  const auto heated = [](const Polyline& body, double knudsen, double stream) {
    return solved({toOutline({body})}, {{"KnudsenNumber", knudsen},
                                        {"WallTemperature", 1},
                                        {"FreeStreamVelocity", {stream, 0, 0}}})
        .notes;
  };
  EXPECT_THAT(heated(rectangleAt(0, 2, 0, 1), 1e-4, 0), low);
  EXPECT_THAT(heated(rectangleAt(0, 2, 0, 1), 1e-4, 1), Not(low));
  EXPECT_THAT(heated(rectangleAt(0, 2, 0, 1), 0.1, 0), Not(low));
  EXPECT_THAT(heated(shapes::circle(), 1e-4, 0), Not(low));

  const InputPart bar{toOutline({rectangleAt(0, 2, 0, 1)})};
  EXPECT_THAT(solved(bar, {{"Accommodation", 0.1}}).notes, low);
  EXPECT_THAT(solved(bar, {{"Accommodation", 0.5}}).notes, Not(low));

  const auto channel = [](const char* temperature) {
    return solved({toOutline({rectangleAt(0, 4, 0, 1)})},
                  {{"Domain", "Enclosed"},
                   {"Tolerance", 1e-2},
                   {"KnudsenNumber", 1e-3},
                   {"Conditions",
                    std::vector<std::string>{"left", "pressure", temperature, "", "", "", "1", "",
                                             "right", "pressure", "", "", "", "", "0", ""}}})
        .notes;
  };
  EXPECT_THAT(channel("1"), low);
  EXPECT_THAT(channel(""), Not(low));

  const InputPart cylinder{toOutline({shapes::circle()})};
  const auto aboutVelocity = HasSubstr("Error in velocity: near walls");
  EXPECT_THAT(solved(cylinder, {{"Model", "Kinetic"}}).summary, aboutVelocity);
  EXPECT_THAT(solved(cylinder).summary, Not(aboutVelocity));
}

}  // namespace
}  // namespace rarefied
