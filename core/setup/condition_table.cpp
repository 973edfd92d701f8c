#include "rarefied/setup/condition_table.h"

#include <algorithm>
#include <set>

#include "rarefied/error.h"
#include "rarefied/geometry/segment.h"
#include "rarefied/setup/cells.h"
#include "rarefied/setup/labels.h"
#include "rarefied/setup/span_values.h"
#include "rarefied/setup/where.h"
#include "rarefied/support/text.h"

namespace rarefied::setup {
namespace {

using support::text;

enum Entry { Where, Type, Temperature, Velocity, Spin, Inflow, Pressure, Accommodation, Entries };
/// As the panel labels them.
constexpr std::array<const char*, Entries> labels{
    "Where", "Type", "Temperature", "Velocity", "Spin", "Inflow", "Pressure", "Accommodation"};

std::optional<double> number(const std::string* entries, Entry entry, double scale) {
  const std::vector<double> values = numbers(entries[entry], labels[entry]);
  if (values.size() > 1)
    throw InputError(text("the ", labels[entry], " \"", entries[entry], "\" must be one number."));
  return values.empty() ? std::nullopt : std::optional(values[0] / scale);
}

/// The types solid and gas say what shapes are, and leave the kind of wall as it is.
std::optional<Fill> fillOf(const std::string* entries) {
  if (plain(entries[Type]) == "solid") return Fill::Solid;
  return plain(entries[Type]) == "gas" ? std::optional(Fill::Gas) : std::nullopt;
}

/// The values of one condition, for every wall.
ConditionRule valuesOf(const std::string* entries, const Scales& scales) {
  ConditionRule rule;
  if (const std::string type = plain(entries[Type]); !type.empty() && !fillOf(entries)) {
    const std::array<std::string, 4> types{"wall", "velocity", "pressure", "symmetry"};
    const auto* found = std::find(types.begin(), types.end(), type);
    if (found == types.end()) {
      throw InputError(text("the type \"", entries[Type],
                            "\" is not wall, velocity, pressure or symmetry, nor solid or gas."));
    }
    rule.type = static_cast<BoundaryType>(found - types.begin());
  }
  if (std::vector<double> v = numbers(entries[Velocity], labels[Velocity]); !v.empty()) {
    if (v.size() < 2 || v.size() > 3) {
      throw InputError(
          text("the Velocity \"", entries[Velocity], "\" must be two or three numbers."));
    }
    v.resize(3);
    rule.velocity = {v[0] / scales.velocity, v[1] / scales.velocity, v[2] / scales.velocity};
  }
  rule.temperature = number(entries, Temperature, scales.temperature);
  rule.angularVelocity = number(entries, Spin, scales.vorticity);
  rule.inflow = number(entries, Inflow, scales.velocity);
  rule.pressure = number(entries, Pressure, scales.pressure);
  rule.accommodation = number(entries, Accommodation, 1);
  return rule;
}

/// One rule for each layer or wall that `where` names. A layer's name comes first.
std::vector<ConditionRule> placed(const ConditionRule& rule, const std::string& where,
                                  const std::vector<std::string>& layerNames,
                                  const Geometry& geometry) {
  std::vector<ConditionRule> rules;
  for (int layer = 0; layer < sizeOf(layerNames); ++layer) {
    if (plain(layerNames[layer]) == plain(where)) rules.emplace_back(rule).layer = layer;
  }
  if (!rules.empty()) return rules;
  for (WallPart& part : partsCalled(where, geometry, layerNames)) {
    rules.emplace_back(rule).body = part.wall;
    rules.back().pieces = std::move(part.pieces);
  }
  return rules;
}

/// The types that the arrays and the conditions so far give to the spans that `rules` reach.
std::set<BoundaryType> typesUnder(const std::vector<ConditionRule>& rules, const Geometry& geometry,
                                  const WallConditions& conditions) {
  std::set<BoundaryType> types;
  for (const ConditionRule& rule : rules) {
    const int last = rule.body.value_or(sizeOf(geometry.spans) - 1);
    for (int wall = rule.body.value_or(0); wall <= last; ++wall) {
      for (int piece = 0; piece < sizeOf(geometry.spans[wall]); ++piece) {
        for (const Span& span : geometry.spans[wall][piece]) {
          if (reaches(rule, conditions, wall, piece, span))
            types.insert(valuesOn(geometry, conditions, wall, piece, span).regime.type);
        }
      }
    }
  }
  return types;
}

/// A pressure or an inflow with no type makes an opening. Where the condition already reaches such
/// an opening, it only gives that its value, and the walls beside it stay walls.
std::optional<BoundaryType> impliedType(const ConditionRule& rule,
                                        const std::set<BoundaryType>& present) {
  if (rule.type) return rule.type;
  const auto lacks = [&](BoundaryType type) { return present.count(type) == 0; };
  const bool pressure = rule.pressure && lacks(BoundaryType::PressureOpening);
  const bool inflow = rule.inflow && lacks(BoundaryType::VelocityOpening);
  if (pressure && inflow)
    throw InputError(
        "an opening takes a Pressure or an Inflow, not both. Clear one, or choose a Type.");
  if (rule.pressure && rule.inflow) return std::nullopt;
  if (pressure) return BoundaryType::PressureOpening;
  return inflow ? std::optional(BoundaryType::VelocityOpening) : std::nullopt;
}

void addFill(Fill fill, const std::string& where, const std::vector<std::string>& layerNames,
             std::vector<LayerFill>& fills) {
  const std::size_t before = fills.size();
  for (std::size_t layer = 0; layer < layerNames.size(); ++layer) {
    if (plain(layerNames[layer]) == plain(where)) fills.push_back({static_cast<int>(layer), fill});
  }
  if (fills.size() > before) return;
  if (plain(where) != "all") {
    throw InputError(text("the types solid and gas need a layer, and none is called \"", where,
                          "\". Use ", listOf(layerNames), layerNames.empty() ? "" : "or ",
                          "\"all\"."));
  }
  fills.push_back({std::nullopt, fill});
}

bool isBlankCell(const std::string& cell) { return plain(cell).empty(); }

/// Calls `read` with the first cell of each condition that is not blank. The panel shows one
/// in each column, which its errors name.
template <class Read>
void forEachCondition(const std::vector<std::string>& cells, Read read) {
  if (std::all_of(cells.begin(), cells.end(), isBlankCell)) return;
  if (cells.size() % Entries != 0) {
    throw InputError(text("Conditions must have ", int{Entries}, " entries a condition, but has ",
                          cells.size(), " in all."));
  }
  for (std::size_t first = 0; first < cells.size(); first += Entries) {
    const std::string* entries = &cells[first];
    if (std::all_of(entries, entries + Entries, isBlankCell)) continue;
    try {
      read(entries);
    } catch (const InputError& error) {
      throw InputError(text("Conditions, number ", first / Entries + 1, ": ", error.what()));
    }
  }
}

}  // namespace

void addTableRules(const std::vector<std::string>& cells,
                   const std::vector<std::string>& layerNames, const Geometry& geometry,
                   const Scales& scales, WallConditions& conditions) {
  checkConditions(geometry, conditions);
  forEachCondition(cells, [&](const std::string* entries) {
    ConditionRule rule = valuesOf(entries, scales);
    rule.name = entries[Where];
    rule.column = static_cast<int>(entries - cells.data()) / Entries + 1;
    std::vector<ConditionRule> rules = placed(rule, entries[Where], layerNames, geometry);
    const std::set<BoundaryType> present = typesUnder(rules, geometry, conditions);
    if (present.empty() && !fillOf(entries)) {
      throw InputError(text("no wall of the gas is on the layer \"", entries[Where],
                            "\". Its lines are switched off, inside a solid, or part of no loop."));
    }
    for (ConditionRule& each : rules) {
      each.type = impliedType(rule, present);
      conditions.rules.push_back(std::move(each));
    }
  });
}

std::vector<LayerFill> tableFills(const std::vector<std::string>& cells,
                                  const std::vector<std::string>& layerNames) {
  std::vector<LayerFill> fills;
  forEachCondition(cells, [&](const std::string* entries) {
    if (const std::optional<Fill> fill = fillOf(entries))
      addFill(*fill, entries[Where], layerNames, fills);
  });
  return fills;
}

std::vector<std::string> blankConditionWarnings(const std::vector<std::string>& cells) {
  std::vector<std::string> warnings;
  forEachCondition(cells, [&](const std::string* entries) {
    if (!std::all_of(entries + Type, entries + Entries, isBlankCell)) return;
    warnings.push_back(text("Conditions, number ", (entries - cells.data()) / Entries + 1, ": \"",
                            entries[Where],
                            "\" is left blank, so it changes nothing. Give it a value, or remove "
                            "it. An outlet needs a Pressure, even if that is 0."));
  });
  return warnings;
}

}  // namespace rarefied::setup
