// What the study accepts and refuses, and that whatever it keeps equals what it would work out
// anew.
#include <gmock/gmock.h>

#include <climits>

#include "rarefied/error.h"
#include "rarefied/geometry/shapes.h"
#include "rarefied/study/properties.h"

namespace rarefied {
namespace {

using study::Declaration;
using study::Redo;
using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

std::vector<InputPart> ellipse() { return {{toOutline({shapes::ellipse(1, 0.8)})}}; }

PropertyValues quick(PropertyValues properties = {}) {
  properties.try_emplace("GridResolution", PropertyValue{9, 9});
  return properties;
}

std::string refusal(const PropertyValues& properties,
                    const std::vector<InputPart>& input = ellipse()) {
  try {
    Study().run(input, quick(properties));
  } catch (const InputError& error) {
    return error.what();
  }
  return "It was not refused.";
}

TEST(Study, TakesAChoiceByItsNameOrItsNumber) {
  const auto drag = [](const PropertyValue& model) {
    return Study().run(ellipse(), quick({{"Model", model}})).totals.number("Drag");
  };
  EXPECT_DOUBLE_EQ(drag("NSF"), drag(1));
  EXPECT_GT(std::abs(drag("NSF") / drag("CCR") - 1), 1e-3);
}

TEST(Study, NamesAPropertyThatItCannotUse) {
  EXPECT_THAT(refusal({{"Knudsen", 0.1}}), HasSubstr("no property \"Knudsen\""));
  EXPECT_THAT(refusal({{"Model", "BGK"}}), HasSubstr("Its choices are: CCR, NSF,"));
  EXPECT_THAT(refusal({{"Model", 9}}), HasSubstr("Model is out of range"));
  EXPECT_THAT(refusal({{"Model", 0.5}}), HasSubstr("whole number"));
  EXPECT_THAT(refusal({{"SweepSteps", NAN}}), HasSubstr("SweepSteps"));
  EXPECT_THAT(refusal({{"GridResolution", {1e12, 9}}}), HasSubstr("GridResolution"));
  EXPECT_THAT(refusal({{"KnudsenNumber", "high"}}), HasSubstr("KnudsenNumber must be one number"));
  EXPECT_THAT(refusal({{"WallVelocity", {1, 0}}}), HasSubstr("WallVelocity must be 3 numbers"));
  EXPECT_THAT(refusal({{"Conditions", 3}}), HasSubstr("Conditions must be a list of texts"));
}

TEST(Study, NamesAnInputThatDoesNotFitItsOutline) {
  const auto broken = [](void (*spoil)(InputPart&)) {
    std::vector<InputPart> input = ellipse();
    spoil(input[0]);
    return refusal({}, input);
  };
  EXPECT_THAT(broken([](InputPart& p) { p.outline.segments[3][1] = INT_MAX; }),
              HasSubstr("Segment 3"));
  EXPECT_THAT(broken([](InputPart& p) { p.outline.segments[0][0] = -1; }), HasSubstr("Segment 0"));
  EXPECT_THAT(broken([](InputPart& p) { p.outline.kinds.resize(2); }), HasSubstr("one kind"));
  EXPECT_THAT(broken([](InputPart& p) { p.outline.layers.resize(2); }), HasSubstr("one layer"));
  EXPECT_THAT(broken([](InputPart& p) {
                p.onPoints.list.push_back({"WallTemperature", 1, {1, 2}});
              }),
              HasSubstr("WallTemperature has too few"));
  EXPECT_THAT(broken([](InputPart& p) {
                p.onSegments.list.push_back({"WallVelocity", 0});
              }),
              HasSubstr("WallVelocity must have 3 components"));
  EXPECT_THAT(broken([](InputPart& p) { p.onPoints.list.push_back({"Walltemperature"}); }),
              HasSubstr("no input array \"Walltemperature\". They are: WallTemperature,"));
  EXPECT_THAT(broken([](InputPart& p) {
                p.onSegments.list.push_back({"Layer", 1, {}, {"a"}});
              }),
              HasSubstr("Layer must hold numbers"));
  EXPECT_THAT(refusal({}, {}), HasSubstr("no closed loop"));
  std::vector<InputPart> unitless = ellipse();
  unitless[0].metersPerUnit = NAN;
  EXPECT_THAT(refusal({{"Units", "SI"}}, unitless), HasSubstr("The input's MetersPerUnit"));
}

TEST(Study, PassesOnWhatTheReaderLeftOut) {
  const Drawing drawing =
      parseDrawing(R"(<svg xmlns="http://www.w3.org/2000/svg"><circle r="1"/><image/></svg>)");
  ASSERT_FALSE(drawing.notes.empty());
  EXPECT_EQ(Study().run({inputOf(drawing)}, quick()).notes, drawing.notes);
}

TEST(Study, MovesItsSolutionAndIsThenAsNew) {
  std::vector<Study> studies(2);
  const double drag = studies[0].run(ellipse(), quick()).totals.number("Drag");
  studies[1] = std::move(studies[0]);
  EXPECT_TRUE(studies[1].solved());
  EXPECT_FALSE(studies[0].solved());
  EXPECT_EQ(studies[0].workCounts().solves, 0);
  EXPECT_THROW(studies[0].sweep(), Error);
  EXPECT_DOUBLE_EQ(studies[0].run(ellipse(), quick()).totals.number("Drag"), drag);
}

TEST(Study, GivesNoTotalsForAStepThatTheSweepLacks) {
  Study study;
  study.run(ellipse(), quick());
  EXPECT_THROW(study.totalsAt(0.1), InputError);
  study.run(ellipse(), quick({{"Sweep", "Knudsen Number"}, {"KnudsenRange", {0.01, 0.2}}}));
  EXPECT_THROW(study.totalsAt(5), InputError);
  EXPECT_THROW(study.totalsAt(NAN), InputError);
  EXPECT_EQ(study.totalsAt(0.15).number("KnudsenNumber"), 0.15);
}

TEST(Study, ReadsADrawingWithItsLayersAndUnit) {
  const Drawing drawing = readDrawing(SOURCE_DIR "/examples/outlines/demo.dxf");
  const InputPart part = inputOf(drawing);
  ASSERT_EQ(part.metersPerUnit, drawing.metersPerUnit);
  const std::string& layer = part.layerNames.at(part.outline.layers.at(0));
  const StudyOutput output =
      Study().run({part}, quick({{"Units", "SI"},
                                 {"Tolerance", 1e-2},
                                 {"Conditions", {layer, "", "5", "", "", "", "", ""}}}));
  EXPECT_EQ(output.totals.number("MetersPerUnit"), drawing.metersPerUnit);
  EXPECT_GT(output.totals.number("HeatRate"), 100 * output.totals.number("HeatRateError"));
}

TEST(Study, HasNoSolutionAfterAFailureAndRunsAgain) {
  Study study;
  EXPECT_THROW(study.sample({{2, 0, 0}}), Error);
  const double drag = study.run(ellipse(), quick()).totals.number("Drag");
  EXPECT_THROW(
      study.run(ellipse(), quick({{"KnudsenNumber", 0.15}}), {}, {[](double) { return false; }}),
      Aborted);
  EXPECT_FALSE(study.solved());
  EXPECT_THROW(study.sweep(), Error);
  EXPECT_THROW(study.run(ellipse(), quick({{"TimeLimit", 1e-9}})), LimitError);
  EXPECT_NEAR(study.run(ellipse(), quick()).totals.number("Drag"), drag, 2e-4 * drag);
  EXPECT_EQ(study.sample({{0, 0, 0}, {2, 0, 0}, {2, 0, 1}}).inGas,
            (std::vector<std::uint8_t>{0, 1, 0}));
}

TEST(Study, GivesAnyPieceOfTheGrid) {
  Study study;
  const StudyOutput whole = study.run(ellipse(), quick());
  const StudyOutput piece = study.run(ellipse(), quick(), {{}, {{3, 20, 2, 4}}});
  ASSERT_EQ(piece.gridExtent, (std::array{3, 8, 2, 4}));
  ASSERT_EQ(piece.grid.points.size(), 6 * 3);
  ASSERT_EQ(piece.hiddenCells.size(), 5 * 2);
  for (std::size_t k = 0; k < piece.grid.points.size(); ++k) {
    const std::size_t node = 3 + k % 6 + 9 * (2 + k / 6);
    EXPECT_EQ(piece.grid.points[k], whole.grid.points[node]);
    EXPECT_NEAR(piece.grid.arrays.number("Speed", k), whole.grid.arrays.number("Speed", node),
                1e-6);
  }
  for (std::size_t k = 0; k < piece.hiddenCells.size(); ++k)
    EXPECT_EQ(piece.hiddenCells[k], whole.hiddenCells[3 + k % 5 + 8 * (2 + k / 5)]);
  EXPECT_TRUE(study.run(ellipse(), quick(), {{}, {{0, -1, 0, -1}}}).grid.points.empty());
}

TEST(Study, ASweepSolvesEachStepOnceAndKeepsTheOneShown) {
  const PropertyValues properties = quick({{"Sweep", "Knudsen Number"}, {"SweepSteps", 4}});
  const std::vector<double> values = sweptValues(properties);
  Study study;
  const StudyOutput shown = study.run(ellipse(), properties, {values[1]});
  const std::vector<double> speed = study.sample({{0, 1, 0}}).arrays["Speed"].numbers;
  std::vector<double> progress;
  const NamedArrays table =
      study.sweep({[&](double done) { return progress.push_back(done), true; }}).table;

  EXPECT_EQ(table.list[0].numbers, values);
  EXPECT_EQ(table.number("Drag", 1), shown.totals.number("Drag"));
  const double last =
      Study().run(ellipse(), quick({{"KnudsenNumber", values[3]}})).totals.number("Drag");
  EXPECT_NEAR(table.number("Drag", 3), last, 2e-4 * last);
  EXPECT_TRUE(std::is_sorted(progress.begin(), progress.end()));
  EXPECT_EQ(progress.back(), 1);
  EXPECT_EQ(study.sample({{0, 1, 0}}).arrays["Speed"].numbers, speed);
  study.run(ellipse(), properties, {values[1]});
  EXPECT_EQ(study.workCounts().solves, 4);
  EXPECT_EQ(study.workCounts().grids, 1);
}

TEST(Study, TabulatesTotalsThatLackArrays) {
  const SweepTable sweep =
      tabulate({{{{"Drag", 1, {2}}, {"Lift", 1, {1}}}}, {{{"Drag", 1, {3}}}}}, {5, 6});
  EXPECT_EQ(sweep.table["Time"].numbers, (std::vector<double>{5, 6}));
  EXPECT_EQ(sweep.table["Drag"].numbers, (std::vector<double>{2, 3}));
  EXPECT_EQ(sweep.table.find("Lift"), nullptr);
  EXPECT_EQ(sweep.chart.at(3), "Drag");
  EXPECT_EQ(tabulate({{}}).table["Time"].rows(), 1);
}

/// Each declared property is held to what its declaration says.
class EachProperty : public testing::TestWithParam<std::size_t> {
public:
  static const std::vector<Declaration>& declarations() {
    static const study::Properties properties;
    return properties.reader.declarations();
  }

protected:
  const Declaration& declared_ = declarations()[GetParam()];

  /// A heated body that moves at a frequency in a stream, so that most properties matter. Of the
  /// property's conditions, all hold but the one numbered `broken`.
  PropertyValues base(std::size_t broken = SIZE_MAX) const {
    PropertyValues values = quick({{"WallTemperature", 0.01},
                                   {"WallVelocity", {0, 0.01, 0}},
                                   {"Frequency", 0.01},
                                   {"MetersPerUnit", 1e-6},
                                   {"KineticTolerance", 0.2}});
    for (std::size_t k = 0; k < declared_.conditions.size(); ++k) {
      const auto [property, choice, wanted] = declared_.conditions[k];
      const int number = study::Properties().reader.declared(property).numberOf(choice);
      if (wanted != (k == broken)) {
        values[property] = number;
      } else {
        values.try_emplace(property, number == 0 ? 1 : 0);
      }
    }
    values.try_emplace("Units", "SI");
    values.try_emplace("GasPoint", PropertyValue{3, 0, 0});
    return values;
  }

  PropertyValues changed(PropertyValues values) const {
    PropertyValue& value = values.try_emplace(declared_.name, declared_.initial).first->second;
    if (!value.texts.empty()) value = declared_.numberOf(value.texts[0]);
    if (declared_.type == Declaration::Type::Texts) {
      value = {"all", "", "0.02", "", "", "", "", ""};
    } else if (double& number = value.numbers[0]; !declared_.choices.empty()) {
      number = number == 0 ? 1 : 0;
    } else if (declared_.type == Declaration::Type::Integer) {
      ++number;
    } else {
      number = number == 0 ? 0.25 : 0.8 * number;
    }
    return values;
  }

  /// Expects the same totals and grid, to a share of each array's size.
  static void expectAlike(const StudyOutput& found, const StudyOutput& expected, double share) {
    const auto compare = [&](const NamedArray& a, const NamedArray& b) {
      double size = 0;
      for (const double value : b.numbers) size = std::max(size, std::abs(value));
      EXPECT_THAT(a.numbers, Pointwise(DoubleNear(share * size), b.numbers)) << a.name;
    };
    for (const char* name : {"Force", "HeatRate", "KnudsenNumber", "Damping", "QualityFactor"}) {
      ASSERT_EQ(found.totals.find(name) != nullptr, expected.totals.find(name) != nullptr) << name;
      if (found.totals.find(name) != nullptr) compare(found.totals[name], expected.totals[name]);
    }
    compare(found.grid.arrays["Velocity"], expected.grid.arrays["Velocity"]);
    EXPECT_EQ(found.grid.points, expected.grid.points);
  }
};

TEST_P(EachProperty, AChangeRedoesWhatItDeclaresAndGivesWhatAFreshStudyDoes) {
  // A change of TimeLimit is to a limit that no solve here comes near.
  PropertyValues before = base();
  before["TimeLimit"] = 1000;
  const PropertyValues after = changed(before);
  Study study;
  study.run(ellipse(), before);
  const WorkCounts first = study.workCounts();
  expectAlike(study.run(ellipse(), after), Study().run(ellipse(), after), 1e-3);

  const WorkCounts second = study.workCounts();
  const Redo redo = declared_.redo;
  EXPECT_EQ(second.geometries > first.geometries, redo == Redo::Everything);
  EXPECT_EQ(second.grids > first.grids, redo != Redo::Nothing && redo != Redo::Solve);
  // The properties of a sweep need a solve only if they move the value of the step shown.
  const bool moved =
      sweptValues(before) != sweptValues(after) && declared_.name != std::string("SweepSteps");
  EXPECT_EQ(second.solves > first.solves, moved || (redo != Redo::Nothing && redo != Redo::Grid));
}

TEST_P(EachProperty, HasNoEffectWhereItDoesNotApply) {
  for (std::size_t broken = 0; broken < declared_.conditions.size(); ++broken) {
    PropertyValues values = base(broken);
    // An enclosure needs a body in it to drive a flow.
    const std::vector<InputPart> input{{toOutline({shapes::ellipse(1, 0.8), shapes::circle(0.3)})}};
    const bool enclosed = study::Properties(values).Domain == 1;
    ASSERT_FALSE(study::Properties(values).reader.applies(declared_));
    expectAlike(Study().run(enclosed ? input : ellipse(), changed(values)),
                Study().run(enclosed ? input : ellipse(), values), 1e-9);
  }
}

INSTANTIATE_TEST_SUITE_P(Declared, EachProperty,
                         testing::Range<std::size_t>(0, EachProperty::declarations().size()),
                         [](const auto& each) {
                           return std::string(EachProperty::declarations()[each.param].name);
                         });

}  // namespace
}  // namespace rarefied
