// From the totals of each step of a sweep to one table, and to the chart of its main result.
#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "rarefied/study/checks.h"
#include "rarefied/study/columns.h"

namespace rarefied::study {
namespace {

/// Adds one total as a column, unless the table has it already or some step lacks it. A total of
/// the openings becomes a column for each opening, with its number.
void addStepColumns(const std::vector<NamedArrays>& steps, const std::string& name,
                    NamedArrays& table) {
  const NamedArray* first = steps[0].find(name);
  const auto matches = [&](const NamedArrays& step) {
    const NamedArray* array = step.find(name);
    return array != nullptr && array->numbers.size() == first->numbers.size();
  };
  if (first == nullptr || !first->texts.empty() || table.find(name) != nullptr ||
      !std::all_of(steps.begin(), steps.end(), matches))
    return;
  const bool numbered = name.rfind("Opening", 0) == 0;
  // Of any other total with several rows, the table holds the last.
  for (std::size_t row = 0; row < first->rows(); ++row) {
    if (!numbered && row + 1 < first->rows()) continue;
    NamedArray column{numbered ? text(name, row) : name, first->components, {}, {}, first->unit};
    for (const NamedArrays& step : steps) {
      const double* values = &step[name].numbers[row * first->components];
      column.numbers.insert(column.numbers.end(), values, values + first->components);
    }
    table.list.push_back(std::move(column));
  }
}

std::string joinedTexts(const NamedArrays& step, const char* name) {
  std::string all;
  if (const NamedArray* array = step.find(name)) {
    for (const std::string& entry : array->texts) all += (all.empty() ? "" : " ") + entry;
  }
  return all;
}

bool allOf(const NamedArray* column, bool (*holds)(double)) {
  return column != nullptr && std::all_of(column->numbers.begin(), column->numbers.end(), holds);
}

/// The result that a user most likely swept for: a resonator's loss, else the inflow through an
/// opening, else whichever of drag and heat rate stands further out of its error.
std::string mainResult(const NamedArrays& table) {
  const auto has = [&](std::string_view name) { return table.find(name) != nullptr; };
  for (const char* name : {"QualityFactor", "Damping", "RotationalDamping", "OpeningMassFlow0"}) {
    if (!has(name)) continue;
    const bool outlet = allOf(table.find(name), [](double x) { return x < 0; });
    return outlet && has("OpeningMassFlow1") ? "OpeningMassFlow1" : name;
  }
  // Totals that the first release saved have no errors.
  const auto digits = [&](const std::string& name) {
    const double size = has(name) ? std::abs(table.number(name)) : 0;
    return size > 0 && has(name + "Error") ? size / table.number(name + "Error") : size;
  };
  return digits("HeatRate") > digits("Drag") ? "HeatRate" : "Drag";
}

std::string titleOf(const std::string& column, bool si) {
  static const std::map<std::string, std::array<const char*, 2>> titles{
      {"KnudsenNumber", {"Knudsen number", ""}},
      {"StreamAngle", {"Stream angle (degrees)", ""}},
      {"Phase", {"Phase (degrees)", ""}},
      {"GasPressure", {"Pressure", " (Pa)"}},
      {"Frequency", {"Frequency", " (Hz)"}},
      {"QualityFactor", {"Quality factor", ""}},
      {"Damping", {"Damping", " (N s/m per m)"}},
      {"RotationalDamping", {"Rotational damping", " (N m s per m)"}},
      {"OpeningMassFlow0", {"Mass flow", " (kg/s per m)"}},
      {"OpeningMassFlow1", {"Mass flow", " (kg/s per m)"}},
      {"HeatRate", {"Heat rate", " (W per m)"}},
      {"Drag", {"Drag", " (N per m)"}}};
  const auto found = titles.find(column);
  return found == titles.end() ? column : text(found->second[0], si ? found->second[1] : "");
}

}  // namespace
}  // namespace rarefied::study

rarefied::SweepTable rarefied::tabulate(const std::vector<NamedArrays>& steps,
                                        const std::vector<double>& times) {
  using namespace study;
  if (steps.empty()) return {};
  NamedArrays table;
  std::string swept = joinedTexts(steps[0], "SweptQuantity");
  if (swept.empty()) {
    swept = "Time";
    table.list.push_back({swept, 1, times});
    table.list.back().numbers.resize(steps.size());
  }
  for (const char* name : {swept.c_str(), "GasPressure", "KnudsenNumber", "Frequency"})
    addStepColumns(steps, name, table);
  for (const NamedArray& total : steps[0].list) addStepColumns(steps, total.name, table);
  std::vector<std::string> notes;
  notes.reserve(steps.size());
  for (const NamedArrays& step : steps) notes.push_back(joinedTexts(step, "Notes"));
  addTexts(table, "Notes", std::move(notes));

  const std::string result = mainResult(table);
  const bool si = table.find("GasPressure") != nullptr;
  const bool logX = swept == "KnudsenNumber" || swept == "GasPressure" || swept == "Frequency";
  const bool logY = logX && allOf(table.find(result), [](double y) { return y > 0; });
  return {std::move(table),
          {swept, titleOf(swept, si), logX ? "log" : "linear", result, titleOf(result, si),
           logY ? "log" : "linear"}};
}

rarefied::NamedArrays rarefied::chartMarks(const SweepTable& sweep) {
  constexpr std::size_t yColumn = 3;
  const NamedArray* result =
      sweep.chart.size() > yColumn ? sweep.table.find(sweep.chart[yColumn]) : nullptr;
  if (result == nullptr || result->components != 1) return {};
  NamedArrays marks;
  for (const auto& [suffix, total] :
       {std::pair{"Invalid", "Valid"}, {"Unconverged", "Converged"}}) {
    // Totals that an earlier release saved do not say whether they are valid.
    const NamedArray* sound = sweep.table.find(total);
    if (sound == nullptr || sound->numbers.size() != result->numbers.size() ||
        study::allOf(sound, [](double flag) { return flag != 0; }))
      continue;
    NamedArray& mark = marks.list.emplace_back(*result);
    mark.name += suffix;
    for (std::size_t row = 0; row < mark.numbers.size(); ++row) {
      if (sound->numbers[row] != 0) mark.numbers[row] = std::numeric_limits<double>::quiet_NaN();
    }
  }
  return marks;
}
