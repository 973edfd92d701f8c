// The ranges that a study offers for its sweeps.
#include <gmock/gmock.h>

#include "rarefied/geometry/shapes.h"
#include "rarefied/study/study.h"

namespace rarefied {
namespace {

using testing::Each;
using testing::ElementsAre;

std::vector<InputPart> box() { return {{toOutline({shapes::rectangle(4, 1)})}}; }

PropertyValues rough(PropertyValues properties) {
  properties.insert({{"GridResolution", {9, 9}},
                     {"Tolerance", 1e-2},
                     {"KineticTolerance", 0.1},
                     {"SweepSteps", 2}});
  return properties;
}

std::vector<double> offered(const PropertyValues& properties, const char* range) {
  return Study().run(box(), rough(properties)).suitedRanges.at(range).numbers;
}

/// `Valid` at the two ends of a sweep.
std::vector<double> validAtEnds(const PropertyValues& properties) {
  Study study;
  study.run(box(), rough(properties));
  return study.sweep().table["Valid"].numbers;
}

TEST(SuitedRanges, KeepASweepValidWhereTheDefaultIsNot) {
  const std::vector<std::string> ends{"left",  "", "", "", "", "", "50", "",
                                      "right", "", "", "", "", "", "0",  ""};
  const std::vector<PropertyValues> flows{
      {{"MetersPerUnit", 1e-5}, {"Domain", "Enclosed"}, {"Conditions", ends}},
      {{"MetersPerUnit", 1e-6}, {"Domain", "Enclosed"}, {"Conditions", ends}, {"Model", "Kinetic"}},
      {{"MetersPerUnit", 1e-3}, {"FreeStreamVelocity", {5, 0, 0}}}};
  for (PropertyValues flow : flows) {
    flow["Units"] = "SI";
    PropertyValues swept = flow;
    swept["Sweep"] = "Pressure";
    EXPECT_THAT(validAtEnds(swept), testing::Contains(0));
    for (const auto& [sweep, range] :
         {std::pair{"Pressure", "PressureRange"}, {"Knudsen Number", "KnudsenRange"}}) {
      swept["Sweep"] = sweep;
      swept[range] = offered(flow, range);
      EXPECT_THAT(validAtEnds(swept), Each(1)) << range << " from " << swept[range].numbers[0];
    }
  }
}

TEST(SuitedRanges, ReachFreeMolecularFlowWithTheKineticModel) {
  EXPECT_THAT(offered({{"Model", "Kinetic"}}, "KnudsenRange"), ElementsAre(0.01, 10));
  EXPECT_THAT(
      offered({{"Model", "Kinetic"}, {"Units", "SI"}, {"MetersPerUnit", 1e-6}}, "PressureRange"),
      ElementsAre(1, 101325));
}

TEST(SuitedRanges, SpanTheFlowsOwnFrequency) {
  EXPECT_THAT(
      offered({{"Units", "SI"}, {"MetersPerUnit", 1e-6}, {"Frequency", 32768}}, "FrequencyRange"),
      ElementsAre(3276.8, 327680));
  EXPECT_THAT(offered({}, "FrequencyRange"), ElementsAre(0.001, 0.1));
}

}  // namespace
}  // namespace rarefied
