// The study gives every array and note that the released plugin gave, with no VTK. The pins are
// described in tests/release/pins.py.
#include <gmock/gmock.h>

#include <boost/property_tree/json_parser.hpp>
#include <fstream>
#include <numeric>
#include <regex>
#include <sstream>

#include "rarefied/study/study.h"

namespace rarefied {
namespace {

using Json = boost::property_tree::ptree;
using Texts = std::vector<std::string>;
using testing::DoubleNear;
using testing::Pointwise;

Json recorded(const std::string& file) {
  Json json;
  read_json(SOURCE_DIR "/tests/release/recorded_2/" + file, json);
  return json;
}

const Json& pinnedCases() {
  static const Json cases = recorded("cases.json");
  return cases;
}

template <class Value>
std::vector<Value> listOf(const Json& json) {
  std::vector<Value> values;
  for (const auto& entry : json) values.push_back(entry.second.get_value<Value>());
  return values;
}

std::vector<Vector3> placesOf(const Json& json) {
  std::vector<Vector3> places;
  for (const auto& entry : json) {
    const std::vector<double> place = listOf<double>(entry.second);
    places.push_back({place.at(0), place.at(1), place.at(2)});
  }
  return places;
}

NamedArrays arraysOf(const Json& json) {
  NamedArrays arrays;
  for (const auto& [name, pin] : json)
    arrays.list.push_back(
        {name, pin.get<int>("components"), listOf<double>(pin.get_child("values"))});
  return arrays;
}

std::vector<InputPart> inputOfCase(const Json& pinned) {
  static const Json outlines = recorded("outlines.json");
  std::vector<InputPart> parts;
  for (const auto& entry : outlines.get_child("outlines." + pinned.get<std::string>("outline"))) {
    const Json& json = entry.second;
    InputPart& part = parts.emplace_back();
    part.outline.points = placesOf(json.get_child("points"));
    for (const auto& segment : json.get_child("segments")) {
      const std::vector<int> ends = listOf<int>(segment.second);
      part.outline.segments.push_back({ends.at(0), ends.at(1)});
    }
    part.onPoints = arraysOf(json.get_child("on points"));
    part.onSegments = arraysOf(json.get_child("on segments"));
    if (json.count("LayerNames") != 0)
      part.layerNames = listOf<std::string>(json.get_child("LayerNames"));
    if (json.count("MetersPerUnit") != 0)
      part.metersPerUnit = listOf<double>(json.get_child("MetersPerUnit")).at(0);
  }
  return parts;
}

PropertyValues propertiesOfCase(const Json& pinned) {
  PropertyValues properties;
  for (const auto& [name, values] : pinned.get_child("properties")) {
    properties[name] = name == "Conditions" ? PropertyValue(listOf<std::string>(values))
                                            : PropertyValue(listOf<double>(values));
  }
  return properties;
}

/// The first words of each line, without their numbers, which may differ within the tolerance.
Texts gists(const Texts& lines) {
  static const std::regex number(R"(-?\d+\.?\d*(?:e[-+]?\d+)?)");
  constexpr int wordsKept = 6;
  Texts found;
  for (const std::string& line : lines) {
    std::istringstream words(std::regex_replace(line, number, "#"));
    std::string& gist = found.emplace_back();
    std::string word;
    for (int k = 0; k < wordsKept && words >> word; ++k) gist += word + " ";
  }
  return found;
}

void expectPinned(const NamedArrays& found, const Json& pins) {
  for (const auto& [name, pin] : pins) {
    SCOPED_TRACE(name);
    const NamedArray& array = found[name];
    const Json& values = pin.get_child("values");
    EXPECT_EQ(array.components, pin.get<int>("components"));
    if (pin.count("margin") != 0) {
      EXPECT_THAT(array.numbers,
                  Pointwise(DoubleNear(pin.get<double>("margin")), listOf<double>(values)));
    } else if (!values.empty()) {
      EXPECT_EQ(gists(array.texts), gists(listOf<std::string>(values)));
    }
  }
}

/// A place on the way from one point of an output to the next.
struct Between {
  std::size_t first = 0;
  double share = 0, distance = INFINITY;
};

/// The nearest place on the walls' polylines or, with none, the nearest of the points.
Between nearest(const PointArrays& data, const Vector3& place,
                const std::vector<std::size_t>& wallEnds) {
  Between best;
  for (std::size_t k = 0; k < data.points.size(); ++k) {
    const bool joined =
        !wallEnds.empty() && std::count(wallEnds.begin(), wallEnds.end(), k + 1) == 0;
    Vector3 step{};
    Vector3 offset{};
    for (int axis = 0; axis < 3; ++axis) {
      step[axis] = joined ? data.points[k + 1][axis] - data.points[k][axis] : 0;
      offset[axis] = place[axis] - data.points[k][axis];
    }
    const double along = std::inner_product(step.begin(), step.end(), offset.begin(), 0.0);
    const double squared = std::inner_product(step.begin(), step.end(), step.begin(), 0.0);
    const double share = squared > 0 ? std::clamp(along / squared, 0.0, 1.0) : 0;
    const double distance = std::hypot(offset[0] - share * step[0], offset[1] - share * step[1],
                                       offset[2] - share * step[2]);
    if (distance < best.distance) best = {k, share, distance};
  }
  return best;
}

NamedArrays valuesAt(const PointArrays& data, const std::vector<Vector3>& places,
                     const std::vector<std::size_t>& wallEnds = {}) {
  NamedArrays found;
  for (const NamedArray& array : data.arrays.list)
    found.list.push_back({array.name, array.components});
  for (const Vector3& place : places) {
    const auto [first, share, distance] = nearest(data, place, wallEnds);
    EXPECT_TRUE(!wallEnds.empty() || distance < 1e-6) << "A node of the grid has moved.";
    for (NamedArray& array : found.list) {
      const double* row = &data.arrays[array.name].numbers[first * array.components];
      for (int k = 0; k < array.components; ++k)
        array.numbers.push_back(row[k] +
                                (share > 0 ? share * (row[k + array.components] - row[k]) : 0));
    }
  }
  return found;
}

Texts linesOf(std::istream&& stream) {
  Texts lines;
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// Holds each array's unit to the reference page, whose rows are "| names | scale | SI unit |".
void expectDocumentedUnits(const NamedArrays& arrays, bool si) {
  static const Texts page = linesOf(std::ifstream(SOURCE_DIR "/docs/reference.md"));
  static const std::regex row(R"(\| (`[^|]*`) \| ([^|]+) \| ([^|]+) \| ?[^|]*\|)");
  static const std::map<std::string, std::array<std::string, 2>> documented = [] {
    std::map<std::string, std::array<std::string, 2>> units;
    for (const std::string& line : page) {
      std::smatch cells;
      if (!std::regex_match(line, cells, row)) continue;
      std::array<Texts, 3> lists;
      for (int k = 0; k < 3; ++k)
        lists[k] = linesOf(
            std::istringstream(std::regex_replace(cells.str(k + 1), std::regex(", "), "\n")));
      for (std::size_t k = 0; k < lists[0].size(); ++k) {
        units[lists[0][k].substr(1, lists[0][k].size() - 2)] = {lists[1][k % lists[1].size()],
                                                                lists[2][k % lists[2].size()]};
      }
    }
    return units;
  }();
  ASSERT_GT(documented.size(), 20);
  for (const NamedArray& array : arrays.list) {
    const std::string plain =
        std::regex_replace(array.name, std::regex("(Moving)?(Imaginary|Error)?$"), "");
    if (documented.count(plain) == 0) continue;
    EXPECT_EQ(array.unit, documented.at(plain)[si ? 1 : 0]) << array.name;
  }
}

class Pinned : public testing::TestWithParam<std::string> {};

TEST_P(Pinned, TheStudyGivesEveryArrayAndNote) {
  const Json& pinned = pinnedCases().find(GetParam())->second;
  Study study;
  const StudyOutput output = study.run(inputOfCase(pinned), propertiesOfCase(pinned));

  expectPinned(output.totals, pinned.get_child("totals"));
  expectPinned(output.loads, pinned.get_child("loads"));
  expectPinned(output.openings, pinned.get_child("openings"));
  expectPinned(output.sources.arrays, pinned.get_child("sources"));
  const auto notes = pinned.get_child_optional("totals.Notes.values");
  EXPECT_EQ(gists(output.notes), gists(notes ? listOf<std::string>(*notes) : Texts()));
  EXPECT_THAT(gists(linesOf(std::istringstream(output.summary))),
              testing::IsSupersetOf(gists(listOf<std::string>(pinned.get_child("summary")))));

  const std::vector<Vector3> nodes = placesOf(pinned.get_child("grid.places"));
  for (PointArrays fields : {output.grid, study.sample(nodes)}) {
    // The plugin gives `inGas` as an array with VTK's name for it.
    fields.arrays.list.push_back(
        {"vtkValidPointMask", 1, {fields.inGas.begin(), fields.inGas.end()}});
    expectPinned(valuesAt(fields, nodes), pinned.get_child("grid.arrays"));
  }
  EXPECT_EQ(std::count(output.grid.inGas.begin(), output.grid.inGas.end(), 1),
            pinned.get<int>("nodes in the gas"));
  expectPinned(valuesAt(output.walls, placesOf(pinned.get_child("walls.places")), output.wallEnds),
               pinned.get_child("walls.arrays"));

  for (const NamedArrays* arrays : {&output.totals, &output.loads, &output.walls.arrays})
    expectDocumentedUnits(*arrays, output.totals.find("MeanFreePath") != nullptr);

  if (pinned.count("table") == 0) return;
  const SweepTable sweep = study.sweep();
  expectPinned(sweep.table, pinned.get_child("table"));
  EXPECT_EQ(sweep.chart, listOf<std::string>(pinned.get_child("chart")));
}

Texts caseNames() {
  Texts names;
  for (const auto& entry : pinnedCases()) names.push_back(entry.first);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Released, Pinned, testing::ValuesIn(caseNames()), [](const auto& each) {
  return std::regex_replace(each.param, std::regex("[^A-Za-z0-9]"), "_");
});

}  // namespace
}  // namespace rarefied
