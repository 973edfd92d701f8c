// Prints the study's properties as ParaView's XML. tests/plugin/property_tables.py puts that into
// RarefiedFlow.xml, and from there into the reference page.
#include <array>
#include <charconv>
#include <cmath>
#include <iostream>
#include <sstream>
#include <utility>

#include "rarefied/study/properties.h"
#include "rarefied/support/text.h"

namespace {

using rarefied::study::Declaration;
using rarefied::support::text;
using Declarations = std::vector<Declaration>;
using Type = Declaration::Type;

/// The one property that has a handle in the view. ParaView needs it in a group of its own.
constexpr std::string_view handleProperty = "GasPoint";

/// This button is no property of the study, but it ends the group of the sweep's properties.
constexpr const char* chartButton =
    R"(      <Property name="ChartSweep" panel_widget="rarefied_sweep_chart">
        <Documentation>
          A button that solves every step, and shows the main result against the swept value.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
              property="Sweep" value="0" inverse="1"/>
        </Hints>
      </Property>
)";

/// The shortest text that reads back as the same number.
std::string exactly(double number) {
  std::array<char, 32> buffer{};
  const bool whole = number == std::round(number);
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), number,
                        whole ? std::chars_format::fixed : std::chars_format::general)
              .ptr};
}

std::string attribute(const char* name, const std::string& value) {
  return text(" ", name, "=\"", value, "\"");
}

std::string listed(const std::vector<double>& numbers) {
  std::string all;
  for (const double number : numbers) all += text(all.empty() ? "" : " ", exactly(number));
  return all;
}

std::string documentation(const char* help) {
  constexpr std::size_t width = 90;
  std::istringstream words(help);
  std::string all = "        <Documentation>\n";
  std::string line;
  for (std::string word; words >> word;) {
    if (line.size() + word.size() >= width) all += text("         ", std::exchange(line, ""), "\n");
    line += " ";
    for (const char c : word) line += c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  return text(all, "         ", line, "\n        </Documentation>\n");
}

std::string domain(const Declaration& property) {
  if (property.type == Type::Switch) return "        <BooleanDomain name=\"bool\"/>\n";
  if (property.type == Type::Choice) {
    std::string all = "        <EnumerationDomain name=\"enum\">\n";
    for (std::size_t k = 0; k < property.choices.size(); ++k) {
      all += text("          <Entry", attribute("value", text(k)),
                  attribute("text", property.choices[k]), "/>\n");
    }
    return all + "        </EnumerationDomain>\n";
  }
  const auto bound = [&](const char* name, std::optional<double> value) {
    if (!value) return std::string();
    return attribute(name, listed(std::vector(property.initial.numbers.size(), *value)));
  };
  if (!property.suggestedLeast) return "";
  return text("        <", property.type == Type::Real ? "Double" : "Int",
              "RangeDomain name=\"range\"", bound("min", property.suggestedLeast),
              bound("max", property.suggestedMost), "/>\n");
}

std::string hints(const Declaration& property, const rarefied::study::PropertyReader& reader) {
  std::string all = property.type == Type::Texts ? "          <NoDefault/>\n" : "";
  for (const Declaration::Condition& condition : property.conditions) {
    all += text(
        "          <PropertyWidgetDecorator type=\"GenericDecorator\" mode=\"visibility\"",
        "\n             ", attribute("property", condition.property),
        attribute("value", text(reader.declared(condition.property).numberOf(condition.choice))),
        condition.wanted ? "" : " inverse=\"1\"", "/>\n");
  }
  if (property.siUnit != nullptr) {
    all += text("          <PropertyWidgetDecorator type=\"rarefied_unit\"",
                attribute("si", property.siUnit),
                property.scaledUnit != nullptr ? attribute("scaled", property.scaledUnit) : "",
                "/>\n");
  }
  return all.empty() ? all : text("        <Hints>\n", all, "        </Hints>\n");
}

/// How the value reaches vtkRarefiedFlow. The one list of texts is the table of conditions.
std::string command(const Declaration& property) {
  if (property.type == Type::Texts) {
    return " command=\"AddConditionEntry\"\n          clean_command=\"ClearConditions\" "
           "repeat_command=\"1\" number_of_elements_per_command=\"1\"\n          "
           "animateable=\"0\" panel_widget=\"rarefied_conditions\"";
  }
  return text(" command=\"SetNumbers\"\n         ", attribute("initial_string", property.name),
              attribute("number_of_elements", text(property.initial.numbers.size())), "\n         ",
              attribute("default_values", listed(property.initial.numbers)),
              property.isAdvanced ? " panel_visibility=\"advanced\"" : "");
}

/// One heading of the panel, with the properties under it.
void printGroup(Declarations::const_iterator first, Declarations::const_iterator end,
                const rarefied::study::PropertyReader& reader) {
  std::string members;
  std::string handle;
  for (auto property = first; property != end; ++property) {
    const char* tag = property->type == Type::Real    ? "DoubleVectorProperty"
                      : property->type == Type::Texts ? "StringVectorProperty"
                                                      : "IntVectorProperty";
    const std::string name = attribute("name", property->name);
    const bool hasHandle = property->name == handleProperty;
    std::cout << "      <" << tag << name << command(*property) << ">\n"
              << domain(*property) << documentation(property->help)
              << (hasHandle ? "" : hints(*property, reader)) << "      </" << tag << ">\n";
    if (hasHandle) {
      handle =
          text("      <PropertyGroup label=\"Gas Point\" panel_widget=\"InteractiveHandle\">\n",
               "        <Property", name, " function=\"WorldPosition\"/>\n",
               hints(*property, reader), "      </PropertyGroup>\n");
    } else {
      members += text("        <Property", name, "/>\n");
    }
  }
  if (first->opensGroup == std::string_view("Sweep")) {
    std::cout << chartButton;
    members += "        <Property name=\"ChartSweep\"/>\n";
  }
  std::cout << "      <PropertyGroup" << attribute("label", first->opensGroup) << ">\n"
            << members << "      </PropertyGroup>\n"
            << handle << "\n";
}

}  // namespace

int main() {
  const rarefied::study::Properties properties;
  const Declarations& all = properties.reader.declarations();
  for (auto first = all.begin(); first != all.end();) {
    const auto end = std::find_if(first + 1, all.end(),
                                  [](const Declaration& d) { return d.opensGroup != nullptr; });
    printGroup(first, end, properties.reader);
    first = end;
  }
}
